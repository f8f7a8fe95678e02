package org.mdpmoments.distribution.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;

class ThresholdEngineTest {
    @Test
    void boundsThatAreEstimatesDecideNoThreshold() {
        Model model = Model.builder()
                .add("a", "more", "a", Rational.ONE, Reward.of(new Distribution.Poisson(Rational.ONE)))
                .add("a", "stop", "end", Rational.ONE, Reward.ZERO)
                .build();
        Optional<Rational> two = Optional.of(Rational.of(2));
        RangePolicy untilThree = RangePolicy.builderFor(model)
                .build(state -> state > 0
                        ? List.of()
                        : List.of(
                                new RangePolicy.Rule(0, OptionalInt.empty(), Optional.empty(), two, 0),
                                new RangePolicy.Rule(0, OptionalInt.empty(), two, Optional.empty(), 1)));
        Problem endless = Problem.of(model).withThreshold(Threshold.parse("<=100"));
        Solver solver = Solver.auto().withScope(Scope.START);

        Answer assumed = solver.answer(endless, untilThree);
        Answer formal = solver.answer(endless.withHorizon(Rational.of(5)), untilThree);

        assertThat(assumed.boundsAreProven()).isFalse();
        assertThat(assumed.verdict()).contains(Answer.Verdict.UNDECIDED);
        assertThat(formal.boundsAreProven()).isTrue();
        assertThat(formal.verdict()).contains(Answer.Verdict.TRUE);
    }
}
