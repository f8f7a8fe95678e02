package org.mdpmoments.distribution.induction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cell.Arithmetic;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solver;

/** Hands the check choices that a faulty search might have made. */
class OptimalityCheckTest {
    private static final int STATE = 1;

    /** The flags for a choice among three last steps: a sure 2, a fair gamble for 0 or 4, and a sure 1. */
    private static int flags(Arithmetic arithmetic, boolean residues, int chosen, String unprovenEnd) {
        Model model = Model.builder()
                .add("s", "sure", "safe", 1, 2)
                .add("s", "gamble", "risky", 0.5, 0)
                .add("s", "gamble", "risky", 0.5, 4)
                .add("s", "poor", "poor", 1, 1)
                .build();
        Problem problem = Problem.of(model);
        RunGraph graph =
                new Unrolling(problem, problem::isTarget).coveringAll(true).laws();
        Criteria criteria =
                new Criteria(Criteria.Score.NONE, new Arithmetic.Shape(2, Rational.ONE, false), Direction.MAX);
        Recursion.Boundary unused = new Recursion.Boundary(node -> true, node -> Optional.empty(), node -> -1, true);
        Recursion recursion = new Recursion(Solver.auto(), Layering.bySteps(graph, new BitSet()), criteria, 0, unused);
        LayerCells cells = new LayerCells(recursion, arithmetic, residues, Budget.usual());
        for (int state = 0; state < model.stateCount(); state++) {
            boolean proven = !model.stateName(state).equals(unprovenEnd);
            cells.set(cells.tailCell(state + 1), new Values(Moment.ZERO, Moments.zero(2), proven));
        }
        cells.advance();
        ChoiceValues values = new ChoiceValues(cells, graph.mostChoices());
        values.load(STATE);
        return OptimalityCheck.flags(values, chosen) & LayerCells.UNPROVEN;
    }

    @ParameterizedTest
    @EnumSource(Arithmetic.class)
    void onlyTheBestChoiceAtEveryOrderPasses(Arithmetic arithmetic) {
        assertThat(flags(arithmetic, true, 0, "")).isZero();
        assertThat(flags(arithmetic, true, 1, "")).isNotZero();
        assertThat(flags(arithmetic, true, 2, "")).isNotZero();
    }

    @Test
    void boundsAloneProveNoTie() {
        assertThat(flags(Arithmetic.DOUBLES, false, 0, "")).isNotZero();
    }

    @ParameterizedTest
    @EnumSource(Arithmetic.class)
    void aRivalThatLosesOnlyByWhatIsUnprovenIsNotOut(Arithmetic arithmetic) {
        assertThat(flags(arithmetic, true, 0, "risky")).isNotZero();
        assertThat(flags(arithmetic, true, 0, "poor")).isZero();
    }
}
