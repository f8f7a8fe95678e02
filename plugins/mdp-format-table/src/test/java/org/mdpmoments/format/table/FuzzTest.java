package org.mdpmoments.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mdpmoments.format.table.Tables.bytes;
import static org.mdpmoments.format.table.Tables.options;
import static org.mdpmoments.format.table.Tables.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mdpmoments.InputException;
import org.mdpmoments.io.Source;
import org.mdpmoments.model.Model;

/** Damaged files are read or refused with a message, and never crash. Set -Dfuzz.rounds for a longer run. */
class FuzzTest {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 800);
    private static final List<String> SAMPLES = List.of(
            "state,action,next,probability,cost\na,x,a,0.5,\"normal(1, 2)\"\na,x,b,C,$1\na,y,b,1,1/3\n",
            "from;to;rate;reward;reward_rate\na;a;-2,5;0;1\na;b;2,5;(1.000,5);1\n",
            "state,next,p,holding_time,start_weight,is_target\na,b,1,exponential(2),1,0\nb,,,,2,1\n",
            "Title\n,a,b,cost\na,C,50%,1\nb,0,1,0\n",
            "0.5 0.5\n0 1\n",
            "1,2\n-1,1\n0,0\n",
            "memory,state,action,probability,next_memory\nm,a,x,0.5,k\nm,a,y,C,m\nk,a,y,1,\n",
            "state,reward\na,poisson(1)\nb,2\n",
            "1\n2\n",
            "age,arm,from,to,count\n1,x,a,a,3\n1,x,a,b,1\n2,x,a,b,2\n,x,b,b,1\n",
            "age,a_to_b,a_to_a,cost\n1,0.5,0.5,3\n2,1,0,4\n",
            "id,time,state,reward\n1,0,a,1\n1,1,a,2\n1,2,b,\n",
            "path,count\na > a > b,2\na > b,1\n",
            ",to_a,to_b,QALY\nfrom_a,75,25,0.9\nfrom_b,NA,NA,0\n",
            "state,cost,qaly\na,1,0.5\nb,0,0\n",
            "P = [[0.5, 0.5],\n [0, 1]]\n",
            "s <- c('a', 'b')\nP <- matrix(c(.5, 1/2, 0, 1), 2, byrow = T, dimnames = list(s, s))\ncolnames(P) <- s\n",
            "> P <- t(rbind(a = c(0.5, 0), b = c(0.5, 1)))\n> \n",
            "> P\n  a b\n[1,] 0.5 0.5\n[2,] 0 1\n",
            "case id,activity,time\n1,a,2024-10-27 02:30:00+02:00\n1,b,2024-10-27T02:00Z\n2,a,5 Jan 2024 1:00 PM CET\n2,b,13/1/2024 0:00 UTC\n",
            "id,time,state\n1,2024Q1,a\n1,2024-W30,a\n1,202412,b\n",
            "id,age,state,cost\n1,1,a,1\n1,2,a,2\n1,3,b,poisson(1)\n2,2,a,1\n2,3,NA,\n",
            "id,t,from,to\n-,s,-,-\n1,0,a,a\n1,1,a,1e+05\n",
            "state,action,first_step,amount_up_to,round_up_to\na,x,0,2.5,0.5\na,y,1,,\n",
            ",2/2,1/2,x\n2/2,0.5,0.5,0\n1/2,0,1,0\nx,0,0,0\n");
    private static final List<String> PIECES = List.of(
            ",",
            ",",
            ";",
            "\t",
            " ",
            "\n",
            "\n",
            "\r",
            "\"",
            "#",
            "(",
            ")",
            "-",
            "/",
            ".",
            "%",
            "e",
            "0",
            "1",
            "C",
            "a",
            "'",
            "\0",
            "|",
            "Total",
            "1e9999",
            "#N/A",
            "<",
            ">",
            "€",
            "99999999999",
            ":",
            "=",
            "[",
            "NA",
            "",
            "",
            "");
    private static final List<String> SETTINGS = List.of(
            "format=table",
            "missing-mass=exit",
            "missing-mass=stay",
            "missing-mass=rescale",
            "columns-are-sources",
            "matrix=rates",
            "target=b",
            "decimal=comma",
            "counts",
            "percent",
            "where=arm=x",
            "pay-targets",
            "number-from=0",
            "columns=step=age",
            "columns=state=,next=",
            "reward=cost",
            "pool=arm",
            "steps");

    private static String pick(List<String> from, Random random) {
        return from.get(random.nextInt(from.size()));
    }

    private static String mutated(String text, Random random) {
        StringBuilder changed = new StringBuilder(text);
        for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
            int at = random.nextInt(changed.length() + 1);
            changed.replace(at, at + random.nextInt(random.nextInt(10) == 0 ? 30 : 3), pick(PIECES, random));
        }
        return changed.toString();
    }

    /** 1 if the input is read, 0 if it is refused. */
    private static int attempt(Object input, Runnable reading) {
        try {
            reading.run();
            return 1;
        } catch (InputException e) {
            assertThat(e.getMessage()).as("%s", input).isNotBlank().doesNotContain("null");
            return 0;
        } catch (RuntimeException e) {
            throw new AssertionError("crashed on " + input, e);
        }
    }

    @Test
    void textFiles(@TempDir Path folder) throws IOException {
        Random random = new Random(1);
        Model model = read(SAMPLES.get(0)).model();
        int accepted = 0;
        for (int round = 0; round < ROUNDS; round++) {
            String text = mutated(pick(SAMPLES, random), random);
            String setting = pick(SETTINGS, random);
            String other = pick(SETTINGS, random);
            accepted += attempt(setting + "\n" + text, () -> read(text, setting));
            attempt(setting + " " + other + "\n" + text, () -> read(text, setting, other));
            attempt(text, () -> read(Source.of("standard input", text)));
            attempt(text, () -> Tables.FILES.readPolicy(Source.of("p.csv", text), model, options()));
            Path rewards = Files.writeString(folder.resolve("r.csv"), text);
            attempt(text, () -> read("a,b\n0,1\n0,1", "state-rewards=" + rewards));
            attempt(text, () -> read("a,b\n0,1\n0,1", "offspring=" + rewards));
        }
        assertThat(accepted).isBetween(ROUNDS / 50, ROUNDS / 2);
    }

    @Test
    void numbersAndDates() {
        Random random = new Random(3);
        List<String> cells = List.of(
                "-$1,234.50",
                "1 1/2",
                "(2,5 %)",
                "1e-12",
                "gamma(2; 1,5)",
                "2024-02-29T23:59:59.5+05:30",
                "Jan 5, 2024 1:00 pm",
                "2024W07");
        int accepted = 0;
        for (int round = 0; round < ROUNDS; round++) {
            String cell = '"' + mutated(pick(cells, random), random).replace("\"", "") + '"';
            accepted += attempt(cell, () -> read("from,to,p,cost\na,b,1," + cell));
            accepted +=
                    attempt(cell, () -> read("id,time,state\n1,2000-01-01 0:00Z,a\n1," + cell + ",b", "matrix=rates"));
        }
        assertThat(accepted).isBetween(ROUNDS / 50, ROUNDS);
    }

    @Test
    void workbooks() {
        Random random = new Random(2);
        String sheet = Workbooks.rows("from,to,p\n<c r='A2' t='s'><v>0</v></c>,<c s='1'><v>5</v></c>,1")
                + "<mergeCells><mergeCell ref='A2:A3'/></mergeCells>";
        int accepted = 0;
        for (int round = 0; round < ROUNDS / 6; round++) {
            Map<String, String> parts =
                    round % 3 == 0 ? Workbooks.openDocument("from,to,p\na,b,0.5%\na,a,0.5") : Workbooks.parts(sheet);
            boolean damagesBytes = round % 4 == 0;
            if (!damagesBytes) {
                parts.compute(pick(List.copyOf(parts.keySet()), random), (name, xml) -> mutated(xml, random));
            }
            byte[] file = Workbooks.zip(parts);
            file[random.nextInt(file.length)] ^= (byte) (damagesBytes ? 1 << random.nextInt(8) : 0);
            accepted += attempt(parts, () -> read(bytes("book.xlsx", file)));
        }
        assertThat(accepted).isBetween(1, ROUNDS / 12);
    }
}
