package org.mdpmoments.app.question;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.app.option.Arguments;
import org.mdpmoments.app.option.Option;
import org.mdpmoments.app.option.QuestionOptions;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.model.Correction;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.text.Quantities;
import org.mdpmoments.report.text.Words;

/** The options that change the problem which a file poses. They are checked before a large model is read. */
final class Posing {
    /** Hardly anyone means to keep so little of each step, and nobody discounts at a higher rate. */
    private static final Rational RATE_LIKE = Rational.of(1, 5);

    private static final List<Option> OBJECTIVES =
            List.of(QuestionOptions.CHANCE_OF, QuestionOptions.CVAR, QuestionOptions.LIKELIEST);

    private final Arguments arguments;
    private final Optional<Rational> discount;
    private final Optional<Rational> rate;
    private final Optional<Rational> horizon;
    private final Correction correction;
    private final Optional<PrimaryObjective> objective;

    Posing(Arguments arguments) {
        this.arguments = arguments;
        arguments.refuseTogether(QuestionOptions.MAX, QuestionOptions.MIN, "the return is either a reward or a cost");
        arguments.refuseTogether(QuestionOptions.DISCOUNT, QuestionOptions.DISCOUNT_RATE, "both set the discount");
        for (int i = 0; i < OBJECTIVES.size(); i++) {
            for (Option other : OBJECTIVES.subList(i + 1, OBJECTIVES.size())) {
                arguments.refuseTogether(OBJECTIVES.get(i), other, "only one objective can come first");
            }
        }
        discount = arguments.text(QuestionOptions.DISCOUNT).map(Posing::factor);
        rate = arguments.share(QuestionOptions.DISCOUNT_RATE);
        horizon = arguments.number(QuestionOptions.HORIZON);
        correction = arguments
                .text(QuestionOptions.CORRECTION)
                .map(Posing::correction)
                .orElse(Correction.NONE);
        objective = objective(arguments);
    }

    private static Rational factor(String text) {
        if (text.strip().endsWith("%")) {
            throw new InputException("--discount takes the factor for one step, such as 0.97; for a rate, pass"
                    + " --discount-rate " + text.strip());
        }
        Rational factor = Arguments.number(QuestionOptions.DISCOUNT.flag(), text);
        if (factor.compareTo(Rational.ONE) > 0) {
            Rational excess = factor.subtract(Rational.ONE);
            throw new InputException("the discount must be above 0 and at most 1, not " + text.strip()
                    + (excess.compareTo(RATE_LIKE) <= 0
                            ? "; to divide by that at each step, pass --discount-rate " + NumberText.exact(excess)
                            : "; for a rate in per cent, pass --discount-rate " + text.strip() + "%"));
        }
        return factor;
    }

    private static Correction correction(String text) {
        List<Correction> known = List.of(Correction.values());
        return known.stream()
                .filter(rule -> Words.keyword(rule).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> InputException.unknown(
                        "correction", text, known.stream().map(Words::keyword).toList()));
    }

    private static Optional<PrimaryObjective> objective(Arguments arguments) {
        if (arguments.has(QuestionOptions.LIKELIEST)) {
            return Optional.of(new PrimaryObjective.Likeliest());
        }
        return arguments
                .text(QuestionOptions.CHANCE_OF)
                .<PrimaryObjective>map(text -> new PrimaryObjective.ChanceOf(goal(text)))
                .or(() -> arguments.share(QuestionOptions.CVAR).map(PrimaryObjective.Cvar::new));
    }

    private static Threshold goal(String text) {
        try {
            return Threshold.parse(text);
        } catch (InputException e) {
            throw new InputException("--chance-of: " + e.getMessage() + "; put it in quotes for the shell", e);
        }
    }

    Problem applyTo(LoadedModel loaded, Consumer<String> notes) {
        Problem problem = withDirection(loaded).withGivenReached(arguments.has(QuestionOptions.GIVEN_REACHED));
        problem = discount.map(problem::withDiscount).orElse(problem);
        problem = rate.map(problem::withDiscountRate).orElse(problem);
        if (horizon.isPresent()
                && problem.horizon()
                        .filter(stated -> !stated.equals(horizon.get()))
                        .isPresent()) {
            throw new InputException("--horizon contradicts the property, which ends the run at "
                    + NumberText.exact(problem.horizon().get()));
        }
        problem = horizon.map(problem::withHorizon).orElse(problem).withCorrection(correction);
        if (objective.isPresent()
                && (problem.objective().isPresent() || problem.threshold().isPresent())) {
            Option given =
                    OBJECTIVES.stream().filter(arguments::has).findFirst().orElseThrow();
            throw new InputException(
                    given.flag() + " cannot be combined with a property that asks for a chance or has a threshold");
        }
        warnOfSlips(problem, notes);
        return objective.map(problem::withObjective).orElse(problem);
    }

    private Problem withDirection(LoadedModel loaded) {
        if (!arguments.has(QuestionOptions.MAX) && !arguments.has(QuestionOptions.MIN)) {
            return loaded.problem();
        }
        boolean max = arguments.has(QuestionOptions.MAX);
        Direction asked = max ? Direction.MAX : Direction.MIN;
        if (loaded.directionIsStated() && asked != loaded.problem().direction()) {
            throw new InputException((max ? "--max" : "--min") + " contradicts the property, which asks for the "
                    + (max ? "minimum" : "maximum"));
        }
        return loaded.problem().withDirection(asked);
    }

    private void warnOfSlips(Problem problem, Consumer<String> notes) {
        discount.filter(factor -> factor.compareTo(RATE_LIKE) <= 0)
                .map(NumberText::exact)
                .ifPresent(factor ->
                        notes.accept("--discount " + factor + " keeps only " + Quantities.percent(discount.get())
                                + " of the value from one step to the next; if you meant a rate, pass --discount-rate "
                                + factor));
        String typed = arguments.text(QuestionOptions.DISCOUNT_RATE).orElse("%").strip();
        if (!typed.endsWith("%")
                && !problem.model().isContinuousTime()
                && rate.orElseThrow().compareTo(Rational.of(1, 2)) > 0) {
            notes.accept("--discount-rate " + typed + " is " + Quantities.percent(rate.get()) + " a step; if you meant "
                    + (rate.get().compareTo(Rational.ONE) < 0
                            ? "a factor, pass --discount " + typed
                            : "per cent, pass --discount-rate " + typed + "%"));
        }
        if (correction == Correction.SWAPPED_SIMPSON) {
            notes.accept("swapped-simpson reproduces a published slip, whose weights do not sum to the horizon; for new"
                    + " work pass --correction simpson");
        }
    }
}
