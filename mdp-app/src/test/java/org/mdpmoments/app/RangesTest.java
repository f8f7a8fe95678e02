package org.mdpmoments.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Policies by step and amount, from the command that finds them, through their file, to the simulator. */
class RangesTest extends CommandFixture {
    @BeforeEach
    void writeRepair() {
        write("repair.csv", """
                state,action,next,probability,cost
                worn,patch,worn,1/2,2
                worn,patch,fixed,1/2,2
                worn,replace,fixed,1,5
                worn,wait,worn,1,0
                """);
        write("stakes.csv", """
                state,action,next,probability,reward
                s,bet,s,2/3,3
                s,bet,s,1/3,-2
                s,pass,s,1,1
                """);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "~repair.csv --chance-of <=6",
                "~repair.csv --cvar 0.9",
                "~stakes.csv --horizon 5 --chance-of >=8",
                "~stakes.csv --horizon 4 --cvar 0.8 --discount 0.5 --correction half-cycle"
            })
    void theSimulatorConfirmsASavedPolicy(String question) {
        Result found = mdp("solve " + question + " --policy-out ~p.csv --json");
        Result checked = mdp("validate " + question + " --policy ~p.csv --runs 20000 --seed 1 --json");
        assertThat(checked.json("verdict")).isEqualTo("agree");
        assertThat(checked.json("objective.exact")).isNotNull().isEqualTo(found.json("objective.exact"));
        assertThat(checked.json("start.raw.3.exact")).isEqualTo(found.json("start.raw.3.exact"));
    }

    @Test
    void aPolicyThatRoundsIsValidatedToo() {
        write("random.csv", """
                state,action,next,probability,cost
                first,go,then,1,"uniform(0, 4)"
                then,sure,end,1,3
                then,gamble,end,1/2,1
                then,gamble,end,1/2,4
                """);
        write("p.csv", "state,action,amount_above,amount_up_to,round_up_to\nthen,sure,,2,1\nthen,gamble,2,,1\n");
        Result checked = mdp("validate ~random.csv --cvar 0.1 --policy ~p.csv --runs 20000 --seed 1 --json");
        assertThat(checked.json("verdict")).isEqualTo("agree");
        assertThat(checked.number("start.raw.0.value")).isCloseTo(4.75, within(1e-9));
    }

    @Test
    void theFrontierOfCvarSavesAPoint() {
        Result result = mdp("frontier ~stakes.csv --horizon 3 --cvar 0.2 --point 1 --policy-out ~p.csv --json");
        int last = ((List<?>) result.json("frontier.points")).size() - 1;
        assertThat(result.json("frontier.complete")).isEqualTo(true);
        assertThat(result.number("frontier.points.0.mean")).isEqualTo(4);
        assertThat(result.number("frontier.points." + last + ".cvar")).isEqualTo(3);
        assertThat(mdp("evaluate ~stakes.csv --horizon 3 --policy ~p.csv --json")
                        .json("start.raw.0.exact"))
                .isEqualTo("4");
    }

    @Test
    void allOrdersTakeAHorizon() {
        Result result = mdp("solve ~stakes.csv --horizon 2 --all-orders --json");
        assertThat(result.json("start.raw.0.exact")).isEqualTo("8/3");
        assertThat(result.number("settledAt")).isEqualTo(1);
    }
}
