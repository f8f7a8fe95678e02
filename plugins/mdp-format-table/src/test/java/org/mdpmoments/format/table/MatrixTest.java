package org.mdpmoments.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mdpmoments.format.table.Tables.describe;
import static org.mdpmoments.format.table.Tables.read;
import static org.mdpmoments.format.table.Tables.refusal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.model.Direction;

class MatrixTest {
    private static final String WEATHER = "a: a 1/2, b 1/4, c 1/4; b: a 1/2, c 1/2 | c";

    private static String named(String a, String b, String c) {
        return WEATHER.replace("a", a).replace("b", b).replace("c", c);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",a,b,c\na,0.5,0.25,0.25\nb,0.5,0,0.5\nc,0,0,1",
                "from\\to;a;b;c\na;0,5;0,25;0,25\nb;0,5;;0,5\nc;-;-;1",
                "a,b,c\n0.5,0.25,0.25\n0.5,0,0.5\n0,0,1",
                "a,0.5,0.25,0.25\nb,0.5,0,0.5\nc,0,0,1",
                "\"a\" \"b\" \"c\"\n\"a\" 0.5 0.25 0.25\n\"b\" 0.5 0 0.5\n\"c\" 0 0 1",
                ",c,a,b\na,0.25,0.5,0.25\nc,1,0,0\nb,0.5,0.5,0",
                "c,b,a,\n0.25,0.25,0.5,a\n0.5,0,0.5,b\n1,0,0,c",
                "state,a,b,c\na,C,25%,25%\nb,50%,0%,C",
                "Weather\nYear,2024\n\n,,To\n,,A,B,C,Total,Notes\n,a,0.5,0.25,0.25,1,wet\n,b,0.5,0,0.5,1\n,c,0,0,1,1\n,Total,1,0.25,1.75\nBy us",
                ",V1,V2,V3\na,0.5,0.25,0.25\nb,0.5,0,0.5\nc,0,0,1",
                "Year,2024\na,b,c,sum\n0.5,0.25,0.25,1\n0.5,0,0.5,1\n0,0,1,1",
                ",a,b,c,\na,0.5,0.25,0.25,1\nb,0.5,0,0.5,1\nc,0,0,1,1"
            })
    void namedMatricesAgree(String text) {
        assertThat(describe(text)).isEqualTo(WEATHER);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.5,0.25,0.25\n0.5,0,0.5\n0,0,1",
                "# made by savetxt\n5.0e-01 2.5e-01 2.5e-01\n5.0e-01 0.0e+00 5.0e-01\n0.0e+00 0.0e+00 1.0e+00",
                "Title\n\n0,5\t0,25\t0,25\n0,5\t\t0,5\n\t\t1",
                ",1,2,3\n1,0.5,0.25,0.25\n2,0.5,0,0.5\n3,0,0,1",
                "1,2,3\n0.5,0.25,0.25\n0.5,0,0.5\n0,0,1",
                "1,0.5,0.25,0.25\n2,0.5,0,0.5\n3,0,0,1",
                "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0.5,0.25,0.25\n\"2\",0.5,0,0.5\n\"3\",0,0,1",
                "\"V1\" \"V2\" \"V3\"\n\"1\" 0.5 0.25 0.25\n\"2\" 0.5 0 0.5\n\"3\" 0 0 1",
                "state,1,2,3\n1.0,0.5,0.25,0.25\n2.0,0.5,0,0.5\n3.0,0,0,1"
            })
    void numberedMatricesAgree(String text) {
        assertThat(describe(text).replace(".0", "")).isEqualTo(named("1", "2", "3"));
    }

    @Test
    void zerosAndOnesAreNotMistakenForNames() {
        assertThat(describe("0,1\n0,1")).isEqualTo("1: 2 1 | 2");
        assertThat(describe("0,1\n0,1\n0,1")).isEqualTo("0: 1 1 | 1");
        assertThat(describe(",0,1\n0,0,1\n1,0,1")).isEqualTo("0: 1 1 | 1");
        assertThat(describe(",1,\n,,1\n,,1")).isEqualTo("1: 2 1; 2: 3 1 | 3");
        assertThat(describe("go,0,1\n0,1,0\n0,0,1\n1,0,0")).isEqualTo("go: 0 1; 0: 1 1; 1: go 1 | ");
        assertThat(describe("A,B,C\nC,0.25,0.25\n0.5,0,C\n0,0,1")).isEqualTo(named("A", "B", "C"));
        assertThat(describe(",run,check\nrun,0,1\ncheck,1,0")).isEqualTo("run: check 1; check: run 1 | ");
        assertThat(describe(",#1,#2\n#1,0,1\n#2,0,1")).isEqualTo("#1: #2 1 | #2");
        assertThat(describe("0.75", "missing-mass=exit")).isEqualTo("1: 1 3/4, exit 1/4 | exit");
    }

    @Test
    void columnsAsSourcesAreSuggestedAndRead() {
        String text = ",a,b,c\na,0.5,0.5,0\nb,0.25,0,0\nc,0.25,0.5,1";
        assertThat(refusal(text)).contains("give --columns-are-sources");
        assertThat(describe(text, "columns-are-sources")).isEqualTo(WEATHER);
        assertThat(refusal("0.5,0.5\n0,1", "columns-are-sources")).contains("leave out --columns-are-sources");
        assertThat(refusal("0.5,0.9\n0.4,0", "missing-mass=exit")).contains("at most 1");
    }

    @Test
    void aRowOfZerosExitsInOneStepOrIsANamedTarget() {
        String text = ",young,old\nyoung,0,0.5\nold,0,0";
        assertThat(describe(text, "missing-mass=exit")).isEqualTo("young: exit 1/2, old 1/2; old: exit 1 | exit");
        assertThat(describe("0,0\n0.5,0", "missing-mass=exit", "columns-are-sources"))
                .isEqualTo("1: 2 1/2, exit 1/2; 2: exit 1 | exit");
        assertThat(refusal("0,1\n0,0")).contains("line 2", "--target");
        assertThat(describe("0,1\n0,0", "target=2")).isEqualTo("1: 2 1 | 2");
    }

    @Test
    void aNegativeDiagonalMakesAGenerator() {
        String expected = "1@Exponential[3]: 2 1/3, 3 2/3; 2@Exponential[4]: 3 1 | 3";
        assertThat(describe("-3,1,2\n0,-4,4\n0,0,0")).isEqualTo(expected);
        assertThat(describe("-3,1,2\n0,C,4\n0,0,0")).isEqualTo(expected);
        assertThat(describe("0,1,2\n0,0,4\n0,0,0", "matrix=rates")).isEqualTo(expected);
        assertThat(describe("-3,1\n0,-4", "missing-mass=exit")).isEqualTo(expected.replace(" 3", " exit"));
        assertThat(refusal("-3,1\n0,-4")).contains("generator", "-2", "--missing-mass");
        assertThat(refusal("-3,0,0\n1,-4,0\n2,4,0")).contains("--columns-are-sources");
        assertThat(refusal("-0.2,1.2\n0,1")).contains("generator");
        assertThat(describe("-1.1e-16,1\n0,1")).isEqualTo("1: 2 1 | 2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                ",a,b/a,0,1/bb,0,1|'bb' has no column",
                ",a,b/a,0,1/a,1,0/b,0,1|second row",
                ",a,b/a,0,1/b,#REF!,1|line 3: '#REF!'",
                ",a,b/a,0,1/b,oops,1|line 3: 'oops'",
                "0.5,0.25,0.25/0.5,0,0.5|square",
                "a,b,c/0.5,0.25,0.25/0.5,0,0.5|square"
            })
    void doubtfulMatricesAreRefused(String text, String cause) {
        assertThat(refusal(text.replace('/', '\n'))).contains(cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "state,reward\nb,7\na,2.5",
                "Rewards\n\nName;Reward\na;2,5\nb;7\nc;\nTotal;9,5",
                "\"\",\"x\"\n\"a\",2.5\n\"b\",7\n\"c\",0",
                ",reward\na,2.5\nb,7",
                ",0\na,2.5\nb,7",
                "a 2.5\nb 7",
                "2.5\n7\n0",
                "reward\n2.5\n7\n0",
                "2.5,7,0",
                "b,a\n7,2.5"
            })
    void stateRewardsComeFromASecondFile(String rewards, @TempDir Path folder) throws IOException {
        String option = "state-rewards=" + Files.writeString(folder.resolve("r.csv"), rewards);
        assertThat(describe(",a,b,c\na,0,1,0\nb,0,0,1\nc,0,0,1", option)).isEqualTo("a: b 1 $5/2; b: c 1 $7 | c");
    }

    @Test
    void stateRewardsAreRatesInContinuousTimeAndReachTheMissingMass(@TempDir Path folder) throws IOException {
        String option = "state-rewards=" + Files.writeString(folder.resolve("r.csv"), "state,cost\na,3");
        LoadedModel generator = read(",a\na,-2", option, "missing-mass=exit");
        assertThat(describe(generator)).isEqualTo("a@Exponential[2]: exit 1 $0+3t | exit");
        assertThat(generator.problem().direction()).isEqualTo(Direction.MIN);
        assertThat(describe("from,to,p,cost\na,b,1,4", option)).isEqualTo("a: b 1 $7 | b");
        assertThat(describe(",a,cost\na,0.5,3", "missing-mass=exit")).isEqualTo("a: a 1/2 $3, exit 1/2 $3 | exit");
        assertThat(refusal("from,to,p\nx,y,1", option)).contains("r.csv, line 2", "unknown state 'a'");
        assertThat(refusal("0,1\n0,1", "state-rewards=" + Files.writeString(folder.resolve("r.csv"), "1\n2\n3")))
                .contains("3 for 2 states");
    }
}
