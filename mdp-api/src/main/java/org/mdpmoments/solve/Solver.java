package org.mdpmoments.solve;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.Progress;
import org.mdpmoments.internal.FlatPassageModel;
import org.mdpmoments.internal.InducedChain;
import org.mdpmoments.internal.OrderedProblem;
import org.mdpmoments.internal.proof.Rejection;
import org.mdpmoments.model.Extension;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.spi.Engine;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.Plugins;
import org.mdpmoments.spi.Question;

/**
 * Finds optimal policies and evaluates given ones. Immutable; each {@code with} method returns a changed copy.
 *
 * <p>The defaults are order 4, precision 1e-6 and {@link Scope#EVERY_STATE}. Where an answer cannot be had to the
 * precision, a {@link LimitException} is thrown.
 */
public final class Solver {
    /** The id that picks the exact evaluator where it is cheap, or where floating point cannot reach the precision. */
    public static final String AUTO = "auto";

    public static final int MAX_ORDER = 1000;

    private final EvaluatorChoice evaluators;
    private final Settings settings;

    record Settings(int order, int leastPolicyOrder, double precision, Scope scope, Progress progress) {
        static final Settings DEFAULT = new Settings(4, 1, 1e-6, Scope.EVERY_STATE, Progress.NONE);

        int policyOrder() {
            return Math.max(order, leastPolicyOrder);
        }

        Evaluator.Request request() {
            return new Evaluator.Request(order, precision, scope == Scope.EVERY_STATE);
        }
    }

    private Solver(EvaluatorChoice evaluators, Settings settings) {
        this.evaluators = evaluators;
        this.settings = settings;
    }

    public static Solver auto() {
        return using(AUTO);
    }

    /** Uses the installed evaluator with this id, or {@link #AUTO}. */
    public static Solver using(String evaluatorId) {
        return using(Plugins.installed(), evaluatorId);
    }

    /** Uses the evaluator with this id among the plugins, or {@link #AUTO}. */
    public static Solver using(Plugins plugins, String evaluatorId) {
        return new Solver(EvaluatorChoice.of(plugins, evaluatorId), Settings.DEFAULT);
    }

    /** Uses this evaluator, which need not be installed. */
    public static Solver using(Evaluator evaluator) {
        return new Solver(EvaluatorChoice.of(Plugins.installed(), evaluator), Settings.DEFAULT);
    }

    /** The same settings with another of the {@link #plugins}' evaluators, or with {@link #AUTO}. */
    public Solver withEvaluator(String evaluatorId) {
        return new Solver(EvaluatorChoice.of(plugins(), evaluatorId), settings);
    }

    /** The same settings and {@link #plugins} with this evaluator, which need not be installed. */
    public Solver withEvaluator(Evaluator evaluator) {
        return new Solver(EvaluatorChoice.of(plugins(), evaluator), settings);
    }

    /** The number of moments that are optimised and reported. */
    public Solver withOrder(int order) {
        return new Solver(
                evaluators,
                new Settings(
                        validOrder(order),
                        settings.leastPolicyOrder,
                        settings.precision,
                        settings.scope,
                        settings.progress));
    }

    /** Goes on optimising up to this order, even where fewer moments are reported. */
    public Solver withPolicyOrder(int order) {
        return new Solver(
                evaluators,
                new Settings(settings.order, validOrder(order), settings.precision, settings.scope, settings.progress));
    }

    private static int validOrder(int order) {
        if (order < 1 || order > MAX_ORDER) {
            throw new InputException("the order must be from 1 to " + MAX_ORDER + ", not " + order);
        }
        return order;
    }

    /** How narrow bounds must be; see {@link Moments#meets}. */
    public Solver withPrecision(double precision) {
        if (!(precision > 0 && precision < 1)) {
            throw new InputException("the precision must be above 0 and below 1, not " + precision);
        }
        return new Solver(
                evaluators,
                new Settings(settings.order, settings.leastPolicyOrder, precision, settings.scope, settings.progress));
    }

    public Solver withScope(Scope scope) {
        return new Solver(
                evaluators,
                new Settings(settings.order, settings.leastPolicyOrder, settings.precision, scope, settings.progress));
    }

    public Solver withProgress(Progress progress) {
        return new Solver(
                evaluators,
                new Settings(settings.order, settings.leastPolicyOrder, settings.precision, settings.scope, progress));
    }

    /** The id that this solver was asked to use, which may be {@link #AUTO}. */
    public String evaluatorId() {
        return evaluators.id();
    }

    /** The evaluator that was asked for; empty for {@link #AUTO}. */
    public Optional<Evaluator> chosenEvaluator() {
        return evaluators.chosen();
    }

    /** The exact evaluator that {@link #AUTO} would use, or its other one; empty if none is installed. */
    public Optional<Evaluator> autoEvaluator(boolean exact) {
        return EvaluatorChoice.offered(plugins(), exact);
    }

    /** Where it finds evaluators and engines. */
    public Plugins plugins() {
        return evaluators.plugins();
    }

    /** Where it reports progress. */
    public Progress progress() {
        return settings.progress;
    }

    /** The number of moments. */
    public int order() {
        return settings.order;
    }

    public double precision() {
        return settings.precision;
    }

    public Scope scope() {
        return settings.scope;
    }

    /**
     * Answers any problem: the policy that is best by its objective, if it has one, and then by the orders of the
     * moments. What goes beyond a first passage is left to the installed {@link Engine} that accepts it.
     */
    public Answer answer(Problem problem) {
        return EngineChoice.answer(new Question(this, problem, Optional.empty()));
    }

    /** The same under a given policy of any kind. */
    public Answer answer(Problem problem, Policy policy) {
        return EngineChoice.answer(new Question(this, problem, Optional.of(policy)));
    }

    /** The problem with the one start that its filter picks under the best policy; unchanged if it has no filter. */
    public Problem withPickedStart(Problem problem) {
        return problem.extremeStart().isEmpty()
                ? problem
                : withOrder(1)
                        .withPolicyOrder(1)
                        .withScope(Scope.START)
                        .answer(problem)
                        .problem();
    }

    /**
     * The best policy among those that reach the target in finite expected time; on a chain, just its moments. For a
     * horizon or an objective, ask {@link #answer(Problem)}.
     */
    public Solution solve(Problem problem) {
        requireFirstPassage(problem, "solve(problem)", "answer(problem)");
        if (problem.givenReached()) {
            return solveGivenReached(problem);
        }
        settings.progress.report("analysing the graph", 0, 0);
        OrderedProblem ordered = ordered(problem);
        return firstThatSucceeds(
                ordered.model(),
                (evaluator, notes) ->
                        new Optimisation(ordered, evaluator, settings, notes).run(evaluators.guideFor(evaluator)));
    }

    /** The bisimulation quotient where that may pay and the checker accepts it; else the whole problem. */
    private OrderedProblem ordered(Problem problem) {
        boolean large = problem.model().branchCount() >= SizeThreshold.LEAST_QUOTIENT_BRANCHES.value();
        try {
            return new OrderedProblem(problem, large && settings.scope == Scope.START);
        } catch (Rejection e) {
            settings.progress.note("solving without a quotient, which the checker rejected: " + e.getMessage());
            return new OrderedProblem(problem);
        }
    }

    private Solution solveGivenReached(Problem problem) {
        InducedChain chain = PolicyEvaluation.onlyChain(problem, settings);
        return firstThatSucceeds(
                chain.model(),
                (evaluator, notes) -> new PolicyEvaluation(problem, chain, evaluator, settings, notes).asSolution());
    }

    /** The moments of a deterministic, randomised or finite-memory policy. */
    public Evaluation evaluate(Problem problem, Policy policy) {
        requireFirstPassage(problem, "evaluate(problem, policy)", "answer(problem, policy)");
        if (!policy.inputs().isEmpty()) {
            throw new InputException(
                    "Solver.evaluate(problem, policy) cannot take a policy that looks at the run so far;"
                            + " call answer(problem, policy)");
        }
        InducedChain chain = new InducedChain(problem, policy, settings.scope == Scope.EVERY_STATE);
        return firstThatSucceeds(
                chain.model(),
                (evaluator, notes) -> new PolicyEvaluation(problem, chain, evaluator, settings, notes).asEvaluation());
    }

    private static void requireFirstPassage(Problem problem, String called, String instead) {
        try {
            problem.requireAtMost("Solver." + called, Extension.DISCOUNT_RATE);
        } catch (InputException e) {
            throw new InputException(e.getMessage() + "; call " + instead);
        }
    }

    private <T extends Evaluation> T firstThatSucceeds(
            FlatPassageModel model, BiFunction<Evaluator, List<String>, T> attempt) {
        return new Attempts<>(model, settings, attempt).run(evaluators.inTurn(model, settings.policyOrder()));
    }

    @Override
    public String toString() {
        return "Solver[evaluator " + evaluatorId() + ", order " + order() + ", precision " + precision() + ", scope "
                + scope() + "]";
    }
}
