package org.mdpmoments.app.output;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.app.option.Arguments;
import org.mdpmoments.app.option.OutputOptions;
import org.mdpmoments.distribution.ReturnLaw;
import org.mdpmoments.model.Threshold;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.document.Section;
import org.mdpmoments.report.document.Table;
import org.mdpmoments.report.text.Decimals;
import org.mdpmoments.report.text.Figure;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.sim.Interval;
import org.mdpmoments.sim.Sample;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.solve.Status;
import org.mdpmoments.theory.TailBound;

/**
 * One {@code --tail}: {@code >=X}, {@code <=X}, or {@code X} for the side that lies away from the mean.
 *
 * @param side 1 for the upper tail, -1 for the lower, 0 where the mean decides
 */
public record TailQuestion(String typed, Rational threshold, int side) {
    private static final int BOUND_DIGITS = 4;

    private record Row(
            TailQuestion tail,
            boolean upper,
            TailBound bound,
            Optional<Moment> computed,
            Optional<Interval> simulated) {}

    public static List<TailQuestion> parseAll(Arguments arguments) {
        List<TailQuestion> tails = new ArrayList<>();
        for (String text : arguments.all(OutputOptions.TAIL.flag())) {
            int side = text.startsWith(">=") ? 1 : text.startsWith("<=") ? -1 : 0;
            String number = text.substring(side == 0 ? 0 : 2).strip();
            tails.add(new TailQuestion(number, Arguments.number(OutputOptions.TAIL.flag(), number), side));
        }
        return tails;
    }

    /** The bounds, beside the computed and the simulated chances where there are some. Nothing without moments. */
    public static List<Section> sections(
            List<TailQuestion> tails, Answer result, Solver solver, Optional<Sample> sample) {
        if (tails.isEmpty()) {
            return List.of();
        }
        Evaluation evaluation = result.evaluation()
                .orElseThrow(() -> new InputException("a P property has no return, so it has no tail"));
        if (evaluation.status() != Status.FINITE) {
            return List.of();
        }
        ReturnLaw law = ReturnLaw.of(solver, result).whereCheap();
        List<Row> results =
                tails.stream().map(tail -> tail.result(evaluation, law, sample)).toList();
        return List.of(Section.of(json -> write(results, json), document -> document.table(table(results))));
    }

    private static Optional<Moment> computed(ReturnLaw law, Threshold condition) {
        try {
            return Optional.of(Figure.chance(law.chance(condition)));
        } catch (InputException | LimitException e) {
            // The bound from the moments still stands, and 'mdp distribution' says what is in the way.
            return Optional.empty();
        }
    }

    private Row result(Evaluation evaluation, ReturnLaw law, Optional<Sample> sample) {
        boolean upper = side == 0
                ? Moment.of(threshold).subtract(evaluation.start().mean()).certainSign() >= 0
                : side > 0;
        double level = threshold.doubleValue();
        return new Row(
                this,
                upper,
                upper ? TailBound.atLeast(evaluation, threshold) : TailBound.atMost(evaluation, threshold),
                computed(law, upper ? Threshold.atLeast(threshold) : Threshold.atMost(threshold)),
                sample.map(runs -> upper ? runs.atLeast(level) : runs.atMost(level)));
    }

    private static void write(List<Row> results, JsonWriter json) {
        json.objects("tails", results, result -> {
            json.number("threshold", Decimals.value(Moment.of(result.tail.threshold)));
            json.field("side", result.upper ? "at-least" : "at-most");
            json.number("bound", Decimals.up(result.bound.probability()));
            json.field("inequality", result.bound.inequality());
            result.computed.ifPresent(chance -> json.field("computed", chance));
            result.simulated.ifPresent(share -> json.object("simulated", () -> SimulationResult.write(share, json)));
        });
    }

    private static Table table(List<Row> results) {
        Table table = new Table();
        for (Row result : results) {
            String bound = NumberText.rounded(result.bound.probability(), BOUND_DIGITS, RoundingMode.UP);
            table.row(
                    "P(return " + (result.upper ? ">= " : "<= ") + result.tail.typed + ")",
                    "at most " + bound + " (" + result.bound.inequality() + ")");
            result.computed.ifPresent(chance -> table.row("", "computed " + Figure.text(chance, Figure.USUAL_DIGITS)));
            result.simulated.ifPresent(share -> table.row("", "simulated " + Figure.interval(share)));
        }
        return table;
    }
}
