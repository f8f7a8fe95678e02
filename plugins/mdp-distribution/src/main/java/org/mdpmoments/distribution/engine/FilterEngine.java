package org.mdpmoments.distribution.engine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.internal.derive.Derivation;
import org.mdpmoments.internal.derive.DerivedFigures;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Answer.Verdict;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;
import org.mdpmoments.spi.Question;

/**
 * Picks the start with the greatest or least value, as a PRISM filter does. Estimates only choose which start to show:
 * a verdict comes from every start's own bounds, and where bounds cannot tell the picked start from another, the answer
 * allows for both or says that the choice is open.
 */
public final class FilterEngine extends BuiltInEngine {
    private record Start(int state, Comparand value) {}

    /** For the service loader. */
    public FilterEngine() {
        super(100, "filter", "Picks the start with the greatest or least value.");
    }

    @Override
    public boolean accepts(Question question) {
        return question.problem().extremeStart().isPresent();
    }

    @Override
    public Answer answer(Question question) {
        boolean greatest = question.problem().extremeStart().orElseThrow() == Direction.MAX;
        BiPredicate<Start, Start> noWorse =
                (one, other) -> greatest ? one.value.isAtLeast(other.value) : other.value.isAtLeast(one.value);
        List<Start> starts = valued(question);
        Start picked = starts.get(0);
        for (Start start : starts) {
            double lead = start.value.bounds().value() - picked.value.bounds().value();
            if (!noWorse.test(picked, start) && (noWorse.test(start, picked) || (greatest ? lead > 0 : lead < 0))) {
                picked = start;
            }
        }
        Start extreme = picked;
        Optional<Answer> deciding =
                question.problem().threshold().flatMap(limit -> deciding(question, starts, extreme));
        if (deciding.isPresent()) {
            return deciding.get();
        }
        List<Start> rivals = starts.stream()
                .filter(start -> start.state != extreme.state && !noWorse.test(extreme, start))
                .toList();
        Answer answer = from(question, extreme.state).answer();
        return rivals.isEmpty() ? answer : allowingFor(rivals, answer, question, greatest);
    }

    private static Question from(Question question, int state) {
        return question.about(question.problem().withStart(Map.of(state, Rational.ONE)));
    }

    private static Answer everywhere(Question question, Solver solver) {
        Problem problem = ThresholdEngine.withoutThreshold(question.problem());
        return new Question(solver.withScope(Scope.EVERY_STATE), problem.withStart(problem.start()), question.policy())
                .answer();
    }

    private static List<Start> valued(Question question) {
        Solver ranking = question.solver().withOrder(1).withPolicyOrder(1);
        Answer all = everywhere(question, ranking);
        List<Start> starts = new ArrayList<>();
        for (int state : question.problem().start().keySet()) {
            Comparand value = Comparand.at(all, state)
                    .orElseGet(() -> Comparand.atStart(from(question, state)
                            .to(ranking.withScope(Scope.START))
                            .answer()));
            if (value.isUnknown()) {
                throw new InputException("the filter cannot rank state '"
                        + question.problem().model().stateName(state) + "', which has no value");
            }
            starts.add(new Start(state, value));
        }
        return starts;
    }

    /**
     * The greatest value fails an upper limit, or meets a lower one, as soon as any start does. This finds such a start, or
     * one that stays undecided, unless the extreme one already settles it.
     */
    private static Optional<Answer> deciding(Question question, List<Start> starts, Start extreme) {
        Problem problem = question.problem();
        Threshold threshold = problem.threshold().orElseThrow();
        boolean greatest = problem.extremeStart().orElseThrow() == Direction.MAX;
        Verdict decisive = greatest == threshold.relation().isUpperLimit() ? Verdict.FALSE : Verdict.TRUE;
        BitSet failing = Comparand.mayMiss(question);
        Function<Start, Verdict> verdict =
                start -> failing.get(start.state) ? Verdict.FALSE : start.value.against(threshold);
        if (verdict.apply(extreme) == decisive) {
            return Optional.empty();
        }
        return Stream.of(decisive, Verdict.UNDECIDED)
                .flatMap(wanted -> starts.stream().filter(start -> verdict.apply(start) == wanted))
                .map(start -> from(question, start.state).answer())
                .filter(answer -> Set.of(decisive, Verdict.UNDECIDED)
                        .contains(answer.verdict().orElseThrow()))
                .findFirst();
    }

    private static Answer allowingFor(List<Start> rivals, Answer answer, Question question, boolean greatest) {
        Optional<Moment> objective = answer.objective();
        if (objective.isPresent()) {
            return answer.withObjective(reaching(
                    objective.get(),
                    rivals.stream().map(rival -> rival.value.bounds()).toList(),
                    greatest));
        }
        Evaluation own = answer.evaluation().orElseThrow();
        if (own.status() != Status.FINITE) {
            return answer;
        }
        Evaluation all = everywhere(question, question.solver()).evaluation().orElseThrow();
        List<Moments> others = rivals.stream()
                .flatMap(rival -> all.moments(rival.state).stream())
                .toList();
        Optional<Moments> covering = Optional.of(hull(own.start(), others))
                .filter(moments -> others.size() == rivals.size()
                        && moments.meets(question.solver().precision()));
        if (covering.isPresent()) {
            Derivation same = new Derivation(answer.problem(), answer.problem(), state -> state, choice -> choice);
            return answer.withEvaluation(
                    new DerivedFigures(same, own) {
                        @Override
                        public Moments start() {
                            return covering.get();
                        }
                    }.evaluation());
        }
        return answer.withOpenTies()
                .withNotes(List.of("bounds cannot tell whether the filter picks this start or '"
                        + question.problem().model().stateName(rivals.get(0).state) + "', whose moments differ"));
    }

    /** Widens bounds, on the side of the extreme, to those of the rivals. */
    private static Moment reaching(Moment own, List<Moment> rivals, boolean greatest) {
        double lower = rivals.stream().mapToDouble(Moment::lower).reduce(own.lower(), Math::min);
        double upper = rivals.stream().mapToDouble(Moment::upper).reduce(own.upper(), Math::max);
        return Moment.within(own.value(), greatest ? own.lower() : lower, greatest ? upper : own.upper());
    }

    private static Moments hull(Moments own, List<Moments> others) {
        List<Moment> both = new ArrayList<>();
        for (int k = 1; k <= own.order(); k++) {
            int order = k;
            Function<Moments, Moment> pick = moments -> order == 1 ? moments.mean() : moments.central(order);
            List<Moment> rivals = others.stream().map(pick).toList();
            both.add(reaching(reaching(pick.apply(own), rivals, true), rivals, false));
        }
        return Moments.ofCentral(both.get(0), both.subList(1, both.size()));
    }
}
