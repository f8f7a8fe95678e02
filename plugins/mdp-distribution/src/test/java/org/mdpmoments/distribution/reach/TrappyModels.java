package org.mdpmoments.distribution.reach;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.StationaryPolicy;

/** Tiny seeded models full of dead ends, end components and ties, and all their deterministic policies. */
final class TrappyModels {
    private TrappyModels() {}

    static Problem random(Random random, IntSupplier pay) {
        int states = 2 + random.nextInt(4);
        ModelBuilder builder = Model.builder();
        for (int state = 0; state < states; state++) {
            for (int action = random.nextInt(3); action >= 0; action--) {
                int branches = 1 + random.nextInt(3);
                for (int branch = 0; branch < branches; branch++) {
                    int next = random.nextInt(states + 2);
                    String name = next == states ? "goal" : next > states ? "hole" : "s" + next;
                    Reward reward = Reward.of(Rational.of(pay.getAsInt()));
                    builder.add("s" + state, "a" + action, name, Rational.of(1, branches), reward);
                }
            }
        }
        builder.add("apart", "", "goal", 0.5, 1).add("apart", "", "hole", 0.5, 1);
        return Problem.of(builder.build()).withTarget("goal");
    }

    static List<StationaryPolicy> everyPolicy(Model model) {
        int count = 1;
        for (int state = 0; state < model.stateCount(); state++) {
            count *= Math.max(1, model.choiceCount(state));
        }
        List<StationaryPolicy> policies = new ArrayList<>();
        for (int number = 0; number < count; number++) {
            int[] choices = new int[model.stateCount()];
            for (int state = 0, rest = number; state < choices.length; state++) {
                int options = Math.max(1, model.choiceCount(state));
                choices[state] = model.choiceCount(state) == 0
                        ? StationaryPolicy.NONE
                        : model.firstChoice(state) + rest % options;
                rest /= options;
            }
            policies.add(StationaryPolicy.of(model, choices));
        }
        return policies;
    }
}
