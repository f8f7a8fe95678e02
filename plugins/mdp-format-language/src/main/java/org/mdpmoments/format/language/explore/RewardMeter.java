package org.mdpmoments.format.language.explore;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.format.kit.expression.Expr;
import org.mdpmoments.format.kit.expression.Interpreter;
import org.mdpmoments.format.kit.expression.Reals;
import org.mdpmoments.format.kit.expression.Type;
import org.mdpmoments.format.language.compile.Routine;

/** Evaluates the reward structures, each part once: for a state, then for a move, then for a branch. */
final class RewardMeter {
    private final Reals reals;
    private final Structure[] structures;
    private final int[] lumps;

    private static final class Structure {
        final Part onExit;
        final Part perTime;
        final Part[] bySync;
        final Part afterMove;
        int ofState;
        int ofMove;

        Structure(RewardRule rule, Machine machine) {
            onExit = new Part(rule.onExit(), machine);
            perTime = new Part(rule.perTime(), machine);
            afterMove = new Part(rule.afterMove(), machine);
            List<Network.Sync> syncs = machine.network.syncs();
            Expr nothing = Expr.constant(Type.REAL, Reals.ZERO, rule.onExit().place());
            bySync = new Part[syncs.size()];
            for (int sync = 0; sync < bySync.length; sync++) {
                bySync[sync] =
                        new Part(rule.byAction().getOrDefault(syncs.get(sync).action(), nothing), machine);
            }
        }
    }

    private static final class Part {
        final @Nullable Routine routine;
        final int constant;

        Part(Expr amount, Machine machine) {
            routine = amount.isConstant() ? null : machine.routines.of(amount);
            constant = amount.value();
        }

        int value(long[] state) {
            return routine == null ? constant : routine.value(state);
        }
    }

    RewardMeter(Machine machine, List<RewardRule> rules) {
        reals = machine.operators.reals();
        structures = new Structure[rules.size()];
        lumps = new int[rules.size()];
        for (int i = 0; i < structures.length; i++) {
            structures[i] = new Structure(rules.get(i), machine);
        }
    }

    /** Starts on a state, and writes its reward rates at the given position. */
    void enter(long[] state, boolean timePasses, int[] rates, int position) {
        for (int i = 0; i < structures.length; i++) {
            structures[i].ofState = structures[i].onExit.value(state);
            rates[position * structures.length + i] = timePasses ? structures[i].perTime.value(state) : Reals.ZERO;
        }
    }

    /** Whether the structure has a state reward here. One that cannot be evaluated is an error only once it is paid. */
    boolean paysIn(long[] state, int structure) {
        try {
            return structures[structure].onExit.value(state) != Reals.ZERO
                    || structures[structure].perTime.value(state) != Reals.ZERO;
        } catch (Interpreter.Failure failure) {
            return true;
        }
    }

    void choose(long[] state, int sync) {
        for (Structure structure : structures) {
            structure.ofMove = reals.add(structure.ofState, structure.bySync[sync].value(state));
        }
    }

    /** What each structure pays for the state alone. The array is reused. */
    int[] lumpsOfState() {
        for (int i = 0; i < structures.length; i++) {
            lumps[i] = structures[i].ofState;
        }
        return lumps;
    }

    /** What each structure pays on the branch to this state. The array is reused. */
    int[] lumps(long[] next) {
        for (int i = 0; i < structures.length; i++) {
            lumps[i] = reals.add(structures[i].ofMove, structures[i].afterMove.value(next));
        }
        return lumps;
    }
}
