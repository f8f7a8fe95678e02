package org.mdpmoments.format.language.explore;

import java.util.List;
import java.util.Map;
import org.mdpmoments.format.kit.expression.Expr;
import org.mdpmoments.format.kit.expression.Op;
import org.mdpmoments.format.kit.expression.Operators;
import org.mdpmoments.format.kit.expression.Reals;
import org.mdpmoments.format.kit.expression.Type;
import org.mdpmoments.format.kit.text.Place;

/**
 * How a reward structure pays. All the expressions are reals.
 *
 * @param onExit is paid on leaving a state
 * @param perTime is paid for each unit of time in a state, in continuous time
 * @param byAction is paid for a move with that action, and is evaluated in the state that it leaves
 * @param afterMove is paid for every move, and is evaluated after its assignments
 */
public record RewardRule(String name, Expr onExit, Expr perTime, Map<String, Expr> byAction, Expr afterMove) {
    /** A rule whose state reward is paid for each step in discrete time, and for each unit of time otherwise. */
    public static RewardRule of(String name, ModelType type, Expr ofState, Map<String, Expr> byAction, Expr afterMove) {
        Expr nothing = Expr.constant(Type.REAL, Reals.ZERO, ofState.place());
        return type.isContinuous()
                ? new RewardRule(name, nothing, ofState, byAction, afterMove)
                : new RewardRule(name, ofState, nothing, byAction, afterMove);
    }

    /** The same, but a move also pays the state reward of a target that it enters. */
    public RewardRule payingOnArrival(Expr target, Operators operators) {
        Expr sum = operators.sum(List.of(afterMove, ofTarget(target, operators)), target.place());
        return new RewardRule(name, onExit, perTime, byAction, sum);
    }

    /** The condition that a state is a target with a state reward. */
    public Expr paysIn(Expr target, Operators operators) {
        Place place = target.place();
        return operators.not(operators.binary(Op.EQUAL, ofTarget(target, operators), Expr.of(0, place), place));
    }

    private Expr ofTarget(Expr target, Operators operators) {
        Place place = target.place();
        return operators.choose(target, operators.sum(List.of(onExit, perTime), place), Expr.of(0, place), place);
    }
}
