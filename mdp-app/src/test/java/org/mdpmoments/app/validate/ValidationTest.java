package org.mdpmoments.app.validate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.mdpmoments.app.output.Terminal;
import org.mdpmoments.app.question.AnswerView;
import org.mdpmoments.app.question.PosedQuestion;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.sim.CrossCheck.Verdict;
import org.mdpmoments.sim.Simulator;
import org.mdpmoments.sim.check.CheckResult;
import org.mdpmoments.solve.Solver;

class ValidationTest {
    private static final Problem PROBLEM = Problem.of(Model.builder()
            .add("s", "much", "end", 1, 2)
            .add("s", "little", "end", 1, 1)
            .build());

    /** With no other evaluator's opinion, as when they all run out of time. */
    private static Validation alone(CheckResult equations) {
        PosedQuestion question = new PosedQuestion("model", new LoadedModel(PROBLEM, true, true, List.of()));
        AnswerView answer = new AnswerView(question, Solver.using("exact").answer(PROBLEM), 1e-6, 4);
        Simulator simulator = Simulator.create().withSeed(1).withRuns(1000);
        return new Validation(
                answer,
                List.of(),
                Optional.of(SimulateCommand.simulate(simulator, PROBLEM, answer.policy(), Terminal.silent())),
                Optional.of(equations),
                Map.of());
    }

    @Test
    void aSimulationAloneDoesNotConfirmAnOptimum() {
        Validation unchecked = alone(CheckResult.inconclusive("out of time"));
        assertThat(unchecked.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(unchecked.coverage())
                .containsExactly("Checked: the policy's moments.", "Not checked: its optimality.");
        assertThat(alone(CheckResult.agree("they hold")).verdict()).isEqualTo(Verdict.AGREE);
        assertThat(alone(CheckResult.disagree("they fail")).verdict()).isEqualTo(Verdict.DISAGREE);
    }
}
