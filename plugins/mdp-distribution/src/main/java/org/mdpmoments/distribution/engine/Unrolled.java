package org.mdpmoments.distribution.engine;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.reach.Chance;
import org.mdpmoments.distribution.reach.EverReaching;
import org.mdpmoments.internal.derive.Derivation;
import org.mdpmoments.internal.derive.DerivedFigures;
import org.mdpmoments.internal.derive.Levels;
import org.mdpmoments.internal.derive.Product;
import org.mdpmoments.model.Correction;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;
import org.mdpmoments.spi.Question;

/**
 * A layered question, answered on its {@link Product} by first-passage solves alone. An objective takes two: one for its
 * value, and one for the moments over the choices that attain it. CVaR is the best over c of c + E[(R - c)+] / S
 * (Rockafellar and Uryasev, 2000), so there the first choice picks c.
 */
final class Unrolled {
    private final Question question;
    private final Solver solver;
    private final Problem problem;
    private String obstacle = "";

    Unrolled(Question question) {
        this.question = question;
        solver = question.solver();
        problem = question.problem();
    }

    /** Why the {@link #answer} was empty. */
    String obstacle() {
        return obstacle;
    }

    Optional<Answer> answer() {
        PrimaryObjective objective = problem.primary();
        if (!objective.hasReturn()) {
            return reaching(objective);
        }
        if (objective.returnGoal().isPresent()) {
            return chanceOf(objective.returnGoal().get());
        }
        if (objective.worstShare().isPresent()) {
            return cvar(objective.worstShare().get());
        }
        return unroll(Optional.empty(), true).map(this::plain);
    }

    private Optional<Product> unroll(Optional<Levels> levels, boolean mayCoverAll) {
        Optional<String> endless = Product.obstacle(problem, levels.isPresent() || watchesAmount());
        if (isConditioned() && (levels.isPresent() || problem.correction() != Correction.NONE)) {
            endless = Optional.of("only the runs that reach the target count");
        }
        long most = SizeThreshold.MOST_UNROLLED_BRANCHES.value();
        obstacle = endless.orElse("the unrolled model has more than " + NumberText.grouped(most) + " transitions");
        boolean everyState = mayCoverAll && solver.scope() == Scope.EVERY_STATE;
        return endless.isPresent()
                ? Optional.empty()
                : Product.of(
                        new Product.Request(
                                problem, question.policy(), levels, Math.max(2, solver.order()), everyState),
                        most);
    }

    private boolean isConditioned() {
        return problem.givenReached() || problem.primary().conditionsOnTarget();
    }

    private boolean watchesAmount() {
        return question.policy()
                .filter(policy -> policy.inputs().contains(Policy.Input.AMOUNT))
                .isPresent();
    }

    /** A product under a given policy has a single choice wherever that says anything. */
    private Answer ask(Problem derived) {
        return new Question(solver, derived, question.policy().map(given -> Policy.empty())).answer();
    }

    private Policy policyOf(Product product, Policy derived) {
        return question.policy().orElseGet(() -> product.rules(derived));
    }

    /** The moments, of the runs that reach the target in time if that is asked. */
    private Answer plain(Product product) {
        Problem derived = product.derivation().derived();
        if (isConditioned()) {
            derived = derived.withTarget(product.where(at -> at.hasEnded() && problem.isTarget(at.state())))
                    .withGivenReached(problem.givenReached());
        }
        Answer found = ask(problem.objective().map(derived::withObjective).orElse(derived));
        Derivation back = product.derivation();
        Problem read = isConditioned() ? problem.withoutObjective().withGivenReached(true) : problem;
        Evaluation moments = new DerivedFigures(
                        new Derivation(read, derived, back.places(), back.origins()),
                        found.evaluation().orElseThrow())
                .evaluation();
        Answer answer = Answer.of(problem, policyOf(product, found.policy()), moments, found.tiesAreProven());
        return found.objective()
                .map(value -> answer.withObjective(value).withObjectiveByState(byState(back, found)))
                .orElse(answer);
    }

    private static IntFunction<Optional<Moment>> byState(Derivation back, Answer found) {
        return state -> back.place(state) == Derivation.NONE ? Optional.empty() : found.objective(back.place(state));
    }

    private Optional<Answer> reaching(PrimaryObjective reach) {
        BitSet avoided = reach.avoided();
        Threshold bound = reach.bound().orElse(null);
        if (bound != null && Product.obstacle(problem, true).isEmpty() && Product.drift(problem) <= 0) {
            throw new InputException("a property's bound needs a reward that is never negative");
        }
        boolean upper = bound == null || bound.relation().isUpperLimit();
        Predicate<Rational> met =
                excess -> bound == null || new Threshold(bound.relation(), Rational.ZERO).isMetBy(excess);
        BiPredicate<Integer, Rational> wins = (state, excess) -> problem.isTarget(state) && met.test(excess);
        BiPredicate<Integer, Rational> stops =
                wins.or((state, excess) -> avoided.get(state) || (upper && !met.test(excess)));
        // Steps go by even where a run stays for ever, so it outlasts any lower bound on them.
        boolean waits = !upper && problem.reward().equals(problem.withSteps().reward());
        Optional<Levels> levels = reach.bound().map(limit -> new Levels(limit.value(), stops));
        return unroll(levels, true).map(product -> {
            BitSet won = product.where(at -> at.hasEnded()
                    && (wins.test(at.state(), at.excess())
                            || (waits && problem.isTarget(at.state()) && !avoided.get(at.state()))));
            Problem derived = product.derivation().derived().withTarget(won);
            Answer found = EverReaching.answer(
                    new Question(solver, derived, question.policy().map(given -> Policy.empty())),
                    product.where(at -> avoided.get(at.state())));
            return Answer.ofChance(
                            problem,
                            policyOf(product, found.policy()),
                            found.objective().orElseThrow(),
                            found.evaluatorId())
                    .withObjectiveByState(byState(product.derivation(), found));
        });
    }

    private Optional<Answer> chanceOf(Threshold goal) {
        Threshold onExcess = new Threshold(goal.relation(), Rational.ZERO);
        Levels levels = new Levels(goal.value(), (state, excess) -> problem.isTarget(state));
        return unroll(Optional.of(levels), question.policy().isEmpty()).map(product -> {
            Problem derived = product.derivation().derived();
            BitSet won = product.where(at -> onExcess.isMetBy(at.excess()));
            won.and(derived.target());
            Chance chance = Chance.of(
                    solver.withScope(Scope.EVERY_STATE),
                    derived.withTarget(won).withDirection(Direction.MAX),
                    new BitSet());
            Answer answer = amongTheBest(
                    product,
                    chance.attainingAnywhere(),
                    chance.solution(),
                    chance.policy(),
                    policy -> EverReaching.answer(
                                    new Question(solver, derived.withTarget(won), Optional.of(policy)), new BitSet())
                            .objective()
                            .orElseThrow(),
                    chance.atStart());
            Derivation back = product.derivation();
            return answer.withObjectiveByState(
                    state -> back.place(state) == Derivation.NONE ? Optional.empty() : chance.at(back.place(state)));
        });
    }

    private Optional<Answer> cvar(Rational share) {
        Answer mean = question.about(problem.withoutObjective())
                .to(solver.withScope(Scope.START))
                .answer();
        Evaluation moments = mean.evaluation().orElseThrow();
        if (moments.status() != Status.FINITE || share.isOne()) {
            Answer same = Answer.of(problem, mean.policy(), moments, mean.tiesAreProven());
            return Optional.of(
                    moments.status() == Status.FINITE
                            ? same.withObjective(moments.start().mean())
                            : same);
        }
        int worse = problem.direction() == Direction.MIN ? 1 : -1;
        UnaryOperator<Rational> penalty = excess -> excess.signum() == worse ? excess.divide(share) : Rational.ZERO;
        return amounts(mean.moments().mean(), share, worse)
                .flatMap(values -> unroll(
                        Optional.of(new Levels(values, (state, excess) -> problem.isTarget(state), penalty)), false))
                .map(product -> {
                    Solver first = solver.withOrder(1).withPolicyOrder(1).withScope(Scope.EVERY_STATE);
                    Solution best = first.solve(product.penalised());
                    BitSet attaining = new BitSet();
                    for (int state = 0; state < product.positions().size(); state++) {
                        best.optimalChoices(state, 1).forEach(attaining::set);
                    }
                    return amongTheBest(
                            product,
                            attaining,
                            best,
                            best.policy(),
                            policy -> first.withScope(Scope.START)
                                    .evaluate(product.penalised(), policy)
                                    .start()
                                    .mean(),
                            best.start().mean());
                });
    }

    /**
     * The amounts among which the best policy's quantile is. Where all steps pay one sign, Markov's inequality bounds it
     * by the mean.
     */
    private Optional<List<Rational>> amounts(Moment mean, Rational share, int worse) {
        int drift = Product.obstacle(problem, true).isPresent() ? 0 : Product.drift(problem);
        Rational farthest = Rational.of(new BigDecimal(drift > 0 ? mean.upper() : mean.lower()))
                .divide(drift == worse ? share : Rational.ONE.subtract(share));
        Levels far = new Levels(farthest, (state, excess) -> problem.isTarget(state));
        return unroll(Optional.of(far), false)
                .map(product -> product.positions().stream()
                        .filter(at ->
                                at.hasEnded() && (drift == 0 || at.excess().signum() != drift))
                        .map(at -> at.excess().add(farthest))
                        .distinct()
                        .sorted()
                        .toList())
                .map(values -> values.isEmpty() ? List.of(farthest) : values);
    }

    /** The best moments over the choices that attain an objective, with bounds on its optimum and on what they attain. */
    private Answer amongTheBest(
            Product product,
            BitSet attaining,
            Solution first,
            StationaryPolicy fallback,
            Function<Policy, Moment> valueOf,
            Moment optimum) {
        Derivation restricted = Derivation.restriction(product.derivation().derived(), attaining::get);
        Solution best = solver.solve(restricted.derived());
        Evaluation moments = new DerivedFigures(product.derivation().then(restricted), best).evaluation();
        int[] chosen = new int[product.positions().size()];
        for (int state = 0; state < chosen.length; state++) {
            int choice = best.status() == Status.FINITE
                    ? restricted.origin(best.policy().choice(state))
                    : Derivation.NONE;
            chosen[state] = choice == Derivation.NONE ? fallback.choice(state) : choice;
        }
        StationaryPolicy policy =
                StationaryPolicy.of(product.derivation().derived().model(), chosen);
        boolean proven = first.optimalChoicesAreProven();
        Moment attained = proven ? optimum : valueOf.apply(policy);
        return Answer.of(
                        problem,
                        policyOf(product, policy),
                        moments,
                        question.policy().isPresent() || (proven && best.tiesAreProven()))
                .withObjective(
                        proven
                                ? optimum
                                : Moment.within(
                                        optimum.value(),
                                        Math.min(optimum.lower(), attained.lower()),
                                        Math.max(optimum.upper(), attained.upper())));
    }
}
