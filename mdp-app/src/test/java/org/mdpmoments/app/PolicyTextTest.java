package org.mdpmoments.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PolicyTextTest extends CommandFixture {
    /** A line of 60 stages, where the cheaper action alternates; in every tenth, both cost 2 and one is a gamble. */
    private void writeLine() {
        StringBuilder rows = new StringBuilder("state,action,next,probability,cost\n");
        for (int i = 0; i < 60; i++) {
            String step = "s" + i + ",%s,s" + (i + 1) + ",%s\n";
            rows.append(step.formatted("left", "1,2"));
            if (i % 10 == 0) {
                rows.append(step.formatted("right", "1/2,0")).append(step.formatted("right", "1/2,4"));
            } else {
                rows.append(step.formatted("right", i % 2 == 0 ? "1,3" : "1,1"));
            }
        }
        write("line.csv", rows + "unreached,left,s0,1,1\nunreached,right,s0,1,2\n");
    }

    @Test
    void statesWithTheSameActionShareARow() {
        Result result = mdp("solve ../examples/pig.csv");

        assertThat(result.err()).isEmpty();
        assertThat(result.text())
                .contains("2 to 19 roll mean 20 hold variance (order 2), over roll 21 to 24 hold mean");
        assertThat(mdp("solve ../examples/pig.csv --horizon 4").text())
                .contains("2 to 19 roll in steps 0 to 2, hold from step 3 20 to 24 hold");
    }

    @Test
    void aCountableModelsStatesAreGroupedToo() {
        assertThat(mdp("countable stubborn-fault").text())
                .contains("0 to 2 patch yes 3 to 90 overhaul yes")
                .doesNotContain("more;");
    }

    @Test
    void aRangeSkipsNoState() {
        write(
                "gaps.csv",
                "state,action,next,probability,cost\n"
                        + IntStream.rangeClosed(1, 7)
                                .mapToObj(i -> i + ",a,end,1," + (i == 5 ? 3 : 1) + "\n" + i + ",b,end,1,2\n")
                                .collect(Collectors.joining()));

        assertThat(mdp("solve ~gaps.csv").text()).contains("1 to 4, 6, 7 a mean 5 b mean");
    }

    @Test
    void aLongPolicyIsCountedAlikeInEveryScope() {
        writeLine();

        for (String more : new String[] {"", " --policy-out ~best.csv", " --evaluator iterative"}) {
            assertThat(mdp("solve ~line.csv" + more).text())
                    .contains("It can reach 60 states with a choice", "left 30 right 30")
                    .contains("The variance decided in 6 states", "s0, s10, s20, s30, s40 left variance");
        }
        assertThat(mdp("solve ~line.csv --horizon 100").text()).contains("action states left 3");
    }

    @Test
    void aStartOfManyVariablesIsShortened() {
        write(
                "wide.prism",
                "dtmc\nmodule m\n"
                        + IntStream.range(0, 13)
                                .mapToObj(i -> "v" + i + " : [0..1];\n")
                                .collect(Collectors.joining())
                        + "left : [0..3] init 3;\n[] left > 0 -> (left' = left - 1);\nendmodule\n");

        assertThat(mdp("solve ~wide.prism --target left=0").text())
                .contains("from 'left=3&...' (13 more variables at 0) until the state with all 14 variables 0");
    }
}
