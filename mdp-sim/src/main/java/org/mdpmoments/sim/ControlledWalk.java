package org.mdpmoments.sim;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.sim.engine.BlockBudget;
import org.mdpmoments.sim.engine.Cursor;
import org.mdpmoments.sim.engine.RunSource;
import org.mdpmoments.sim.engine.RunState;
import org.mdpmoments.sim.table.PolicyChain;
import org.mdpmoments.sim.table.PolicyWalk;
import org.mdpmoments.sim.tally.Tally;

/** The tables of a finite problem, with a {@link Controller} for each run in place of the policy. For threads only. */
record ControlledWalk(PolicyChain chain, PolicyWalk walk, Supplier<Controller<Integer>> controllers)
        implements RunSource {
    /** It looks at the run and is never settled, so the chain keeps every choice. */
    static final Policy UNDECIDED = new Policy() {
        @Override
        public List<Move> moves(int state, int memory) {
            return List.of();
        }

        @Override
        public Set<Input> inputs() {
            return Set.of(Input.STEP, Input.CLOCK);
        }
    };

    @Override
    public void walk(UniformRandomProvider random, BlockBudget budget, Tally tally) {
        Model model = chain.problem.model();
        Cursor cursor = new ObservedCursor(chain, walk, random, tally) {
            private @Nullable Controller<Integer> controller;

            @Override
            public Place start() {
                controller = controllers.get();
                return super.start();
            }

            @Override
            protected int choose(RunState run) {
                Controller<Integer> asked = Objects.requireNonNull(controller);
                return model.firstChoice(state())
                        + new ControllerRun(run, random).ask(asked, state(), chain.actions(state()), model::stateName);
            }

            @Override
            void observe(Controller.Event<Integer> event) {
                Objects.requireNonNull(controller).observe(event);
            }
        };
        walk.engine(cursor, random).makeRuns(budget, tally);
    }
}
