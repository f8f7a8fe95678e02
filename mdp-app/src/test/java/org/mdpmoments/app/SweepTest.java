package org.mdpmoments.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest extends CommandFixture {
    private static final String SWEEP = "sweep ~stages.prism --target done -k 2 --const N=1:3,p=0.25:0.25:0.5";
    private static final String SAVED = SWEEP + " --output ~out.csv";

    @Test
    void solvesEveryCombinationInOrder() {
        assertThat(mdp(SWEEP).out().lines())
                .hasSize(7)
                .startsWith(
                        "N,p,status,mean,standard_deviation,variance,states,evaluator,reason",
                        "1,0.25,finite,4,3.46410161513775,12,2,exact,")
                .endsWith("3,0.25,finite,12,6,36,4,exact,", "3,0.5,finite,6,2.44948974278318,6,4,exact,");
    }

    @Test
    void saysWhenItStopsPassingOnTheNotesOfItsPoints() {
        write("stuck.prism", """
                dtmc
                const int N;
                module m
                    x : [0..N];
                    stuck : bool;
                    [] x < N & !stuck -> 0.5 : (x' = x + 1) + 0.5 : (stuck' = true);
                endmodule
                """);
        String sweep = "sweep ~stuck.prism --target x=N --given-reached --const N=1:1:";
        assertThat(mdp(sweep + 3).err()).doesNotContain("further points");
        assertThat(mdp(sweep + 15).err()).containsOnlyOnce("further points have other notes");
    }

    @Test
    void aPointThatFailsIsARowWithItsReason() {
        Result result = mdp("sweep ~stages.prism --target done --const N=1,p=0,1,2 --json --report ~r.html");
        assertThat(result.json("points.0.status")).isEqualTo("misses-target");
        assertThat(result.number("points.1.mean")).isEqualTo(1);
        assertThat(result.json("points.2.status")).isEqualTo("bad-input");
        assertThat(result.json("points.2.reason")).asString().contains("stages.prism");
        assertThat(read("r.html")).contains("mdp sweep", "first point with an answer", "chain with 2 states");
    }

    @Test
    void resumesFromWhereverAKillLeftTheFile() {
        String line = SAVED.replace("0.25:0.25:0.5", "0.5,2") + " --evaluator faulty";
        AtomicInteger evaluations = new AtomicInteger();
        FaultyEvaluator.fault = moments -> {
            evaluations.incrementAndGet();
            return moments;
        };
        mdp(line);
        int forEachPoint = evaluations.get() / 3;
        String whole = read("out.csv");
        for (int length = whole.indexOf('\n') + 1; length < whole.length(); length += 37) {
            String left = whole.substring(0, length);
            long kept = left.substring(0, left.lastIndexOf('\n') + 1)
                    .lines()
                    .filter(row -> row.contains(",finite,"))
                    .count();
            write("out.csv", left);
            evaluations.set(0);
            mdp(line);
            assertThat(read("out.csv")).isEqualTo(whole);
            assertThat(evaluations).hasValue((3 - (int) kept) * forEachPoint);
        }
    }

    @Test
    void resumesATableThatASpreadsheetSavedAgain() throws IOException {
        mdp(SAVED);
        String whole = read("out.csv");
        write("out.csv", "\uFEFF" + whole.replace("finite", "\"finite\"").replace("\n", ",\r\n") + ",,,\r\n");
        assertThat(mdp(SAVED).err()).contains("resuming with 6 of 6");
        assertThat(read("out.csv")).isEqualTo(whole);

        Files.writeString(
                folder.resolve("out.csv"), whole.replace(',', ';').replace('.', ','), StandardCharsets.UTF_16);
        assertThat(mdp(SAVED).err()).contains("resuming with 6 of 6");
        assertThat(read("out.csv")).isEqualTo(whole);
    }

    @ParameterizedTest
    @ValueSource(strings = {"four", "NaN", "4d", "+4", "\"4,5\""})
    void refusesAMeanThatIsNoNumber(String cell) {
        mdp(SAVED);
        write("out.csv", read("out.csv").replace("1,0.25,finite,4,", "1,0.25,finite," + cell + ","));
        assertThat(refusal(SAVED + " --report ~r.html")).contains("line 2", "under mean");
    }

    @Test
    void anotherRangeKeepsTheEarlierRows() {
        mdp(SAVED);
        assertThat(mdp(SAVED.replace("1:3", "3:4")).err()).contains("resuming with 2 of 4");
        assertThat(read("out.csv").lines()).hasSize(9).doesNotHaveDuplicates();
    }

    @Test
    void neverMixesOrReplacesOtherResultsUnasked() {
        write("out.csv", "my,own\ndata,here\n");
        assertThat(refusal(SAVED)).contains("--restart");
        assertThat(read("out.csv")).isEqualTo("my,own\ndata,here\n");
        mdp(SAVED + " --restart");
        assertThat(refusal(SAVED + " --min")).contains("another model, question");
        write("stages.prism", STAGES + "// changed\n");
        assertThat(refusal(SAVED)).contains("another model, question");
    }

    @Test
    void aSlipThatFailsEveryPointCanSimplyBeCorrected() {
        mdp(2, SAVED.replace("done", "dnoe"));
        mdp(SAVED);
        assertThat(read("out.csv")).doesNotContain("bad-input");
    }

    @Test
    void aPointThatRanOutOfMemoryIsTriedAgainAlone() {
        AtomicInteger calls = new AtomicInteger();
        FaultyEvaluator.fault = moments -> {
            if (calls.getAndIncrement() == 0) {
                throw new OutOfMemoryError();
            }
            return moments;
        };
        assertThat(mdp(SWEEP + " --evaluator faulty --threads 2").out()).doesNotContain("limit");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"N=3:1", "N=1:0:3", "N=1:2:3:4", "N", "N=", "N=1,N=2", "N=1:1e9", "N=1:2000,p=1:2000", "N=a:b"})
    void refusesARangeThatIsNone(String constants) {
        assertThat(refusal("sweep ~stages.prism --target done --const " + constants))
                .containsAnyOf("N", "at most");
    }
}
