package org.mdpmoments.distribution.reach;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.Question;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The greatest chance of the target, and then the orders of the moments on the runs that reach it.
 *
 * <p>The chance is order 0. {@link Conditioned} leaves an ordinary problem over the choices that attain it, so this
 * costs two solves. Where such choices tie, only exact chances prove the result. Those are found whatever the evaluator
 * if their fractions are short; otherwise rounded chances pick the policy, and the ties are reported as open. The
 * policy's own chance and moments are proven either way.
 *
 * <p>The exact chances come from the exact evaluator, whichever one gives the moments.
 */
public final class LikeliestPolicy {
    private static final Logger LOG = LoggerFactory.getLogger(LikeliestPolicy.class);

    private final Solver solver;
    private final Problem asked;
    private final Problem given;
    private final Chance chance;
    private final BitSet choices;

    private LikeliestPolicy(Solver solver, Solver forChance, Problem asked) {
        this.solver = solver;
        this.asked = asked;
        given = asked.withoutObjective().withGivenReached(true);
        boolean reachedOnly = solver.scope() == Scope.START;
        chance = new Chance(
                forChance.withScope(Scope.EVERY_STATE), given.withDirection(Direction.MAX), new BitSet(), reachedOnly);
        choices = chance.attaining();
        if (reachedOnly) {
            choices.and(chance.graph().choicesOf(chance.graph().reachedFromStart(given, choices)));
        }
    }

    /** The chance and the moments under the question's policy, or else under the best. */
    public static Answer answer(Question question) {
        Solver solver = question.solver();
        if (question.policy().isPresent()) {
            return evaluate(solver, question.problem(), question.policy().get());
        }
        LikeliestPolicy search = new LikeliestPolicy(solver, solver, question.problem());
        Optional<Evaluator> exact = solver.autoEvaluator(true);
        if (exact.isPresent() && search.needsExactChances() && search.chance.fractionsAreShort()) {
            LOG.debug("choices tie on the chance of the target, which is therefore found again exactly");
            search =
                    new LikeliestPolicy(solver, solver.withEvaluator(exact.get().id()), question.problem());
        }
        return search.result().withPartsBy(search.chance.solution().evaluatorId(), Answer.Part.OBJECTIVE);
    }

    /** A policy's chance of the target, and the moments of its runs that reach it. */
    private static Answer evaluate(Solver solver, Problem problem, Policy policy) {
        Answer reach = EverReaching.evaluate(solver, problem, new BitSet(), policy);
        Evaluation moments = solver.evaluate(problem.withoutObjective().withGivenReached(true), policy);
        return Answer.of(problem, policy, moments, true)
                .withObjective(reach.objective().orElseThrow())
                .withObjectiveByState(reach::objective);
    }

    private boolean needsExactChances() {
        return !chance.solution().isExact()
                && chance.certainties().open().stream().anyMatch(this::hasRivals);
    }

    private boolean hasRivals(int state) {
        Model model = given.model();
        int first = choices.nextSetBit(model.firstChoice(state));
        int second = first < 0 ? -1 : choices.nextSetBit(first + 1);
        return second >= 0 && second < model.firstChoice(state + 1);
    }

    private Answer result() {
        int[] chosen = chance.graph().headingFor(given.target(), choices);
        if (choices.stream().map(chance.graph()::owner).noneMatch(this::hasRivals)) {
            StationaryPolicy policy = chance.completed(chosen);
            return withChance(Answer.of(asked, policy, solver.evaluate(given, policy), true));
        }
        Conditioned conditioned = new Conditioned(given, chance, choices);
        Solution best = solver.solve(conditioned.derivation().derived());
        for (int state = 0; state < chosen.length; state++) {
            int choice = conditioned.derivation().origin(best.policy().choice(state));
            chosen[state] = choice == StationaryPolicy.NONE ? chosen[state] : choice;
        }
        requireArrival(chosen);
        StationaryPolicy policy = chance.completed(chosen);
        Evaluation moments = conditioned.evaluation(best);
        Answer result = Answer.of(asked, policy, moments, best.tiesAreProven());
        if (chance.solution().isExact() || moments.status() != Status.FINITE) {
            return withChance(result);
        }
        return withRoundedChances(policy, best).withNotes(moments.notes());
    }

    private Answer withChance(Answer result) {
        return result.withObjective(chance.atStart()).withObjectiveByState(chance::at);
    }

    private Answer withRoundedChances(StationaryPolicy policy, Solution best) {
        boolean open = needsExactChances();
        Evaluation moments = solver.evaluate(given, policy);
        Answer result = withChance(Answer.of(asked, policy, moments, !open && best.tiesAreProven()));
        if (!open) {
            return result;
        }
        Moment greatest = chance.atStart();
        double attained = moments.reachProbability().orElseThrow().lower();
        Moment both = Moment.within(greatest.value(), Math.min(greatest.lower(), attained), greatest.upper());
        return result.withObjective(chance.narrow(both))
                .withNotes(List.of("some actions tie on the chance of the target as far as floating point can tell."
                        + " The moments are proven for this policy, but not that it has the best ones"
                        + solver.autoEvaluator(true)
                                .map(exact -> "; " + OptionName.of("evaluator", exact.id()) + " decides that, slowly")
                                .orElse("")));
    }

    /** Under a discount the solver may prefer to circle for ever, which attains no chance at all. */
    private void requireArrival(int[] chosen) {
        BitSet made = new BitSet();
        for (int choice : chosen) {
            if (choice != StationaryPolicy.NONE) {
                made.set(choice);
            }
        }
        BitSet arriving = chance.graph().canReach(given.target(), made);
        if (!made.stream().map(chance.graph()::owner).allMatch(arriving::get)) {
            throw new InputException("under this discount it pays to put off the target for ever, so none of the"
                    + " likeliest policies is the best; leave out the discount");
        }
    }
}
