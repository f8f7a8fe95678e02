package org.mdpmoments.app.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.app.output.Summary;
import org.mdpmoments.app.question.AnswerView;
import org.mdpmoments.app.question.Claims;
import org.mdpmoments.distribution.Curve;
import org.mdpmoments.distribution.ReturnLaw;
import org.mdpmoments.model.Direction;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.document.Document;
import org.mdpmoments.report.document.Section;
import org.mdpmoments.report.document.Table;
import org.mdpmoments.report.text.Decimals;
import org.mdpmoments.report.text.Figure;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.report.text.Quantities;
import org.mdpmoments.solve.Moment;

/** The chances, quantiles and means of the worst runs that were asked for, in the order of the options. */
record LawTable(AnswerView answer, List<Curve.Point> at, List<Share> quantiles, List<Share> worst, ReturnLaw law)
        implements Section {
    private static final int MOST_LEFT_OUT = 3;
    private static final Rational HALF = Rational.of(1, 2);

    /** The values of the three options. */
    record Asked(List<Rational> at, List<Rational> quantiles, List<Rational> worst) {
        boolean isEmpty() {
            return at.isEmpty() && quantiles.isEmpty() && worst.isEmpty();
        }
    }

    /** An answer about a share of the runs. */
    record Share(Rational share, Moment value) {}

    static LawTable of(ReturnLaw law, Asked asked, AnswerView answer) {
        Consumer<LimitException> fail = refusal -> {
            throw refusal;
        };
        List<Curve.Point> at = asked.at.stream().map(x -> point(law, x)).toList();
        List<Share> quantiles = each(asked.quantiles, law::quantile, fail);
        return new LawTable(answer, at, quantiles, each(asked.worst, law::meanOfWorst, fail), law);
    }

    /**
     * Some quantiles, the worst twentieth and hundredth, and the chance at a round number where the worst begin. Nobody
     * asked for these, so a few that are out of reach are left out, each with a note.
     */
    static LawTable usual(ReturnLaw law, AnswerView answer, Consumer<String> notes) {
        List<LimitException> refusals = new ArrayList<>();
        Consumer<LimitException> leaveOut = refusal -> {
            refusals.add(refusal);
            if (refusals.size() > MOST_LEFT_OUT) {
                throw refusals.get(0);
            }
        };
        List<Share> quantiles = each(percents(1, 5, 25, 50, 75, 95, 99), law::quantile, leaveOut);
        Moment low = nearest(quantiles, Rational.of(1, 20));
        Moment high = nearest(quantiles, Rational.of(19, 20));
        Moment edge = answer.question().problem().direction() == Direction.MIN ? high : low;
        double ratio = Math.abs(edge.value()) / (high.value() - low.value());
        Rational round = Rational.of(edge.toDecimal(2 + (int) Math.max(0, Math.min(10, Math.log10(ratio)))));
        List<Curve.Point> at = new ArrayList<>();
        try {
            at.add(point(law, round));
        } catch (LimitException e) {
            leaveOut.accept(e);
        }
        List<Share> worst = each(percents(5, 1), law::meanOfWorst, leaveOut);
        refusals.forEach(refusal -> notes.accept("a row is left out: " + refusal.getMessage()));
        return new LawTable(answer, at, quantiles, worst, law);
    }

    private static Moment nearest(List<Share> found, Rational share) {
        return Collections.min(
                        found,
                        Comparator.comparing(one -> one.share.subtract(share).abs()))
                .value;
    }

    private static Curve.Point point(ReturnLaw law, Rational x) {
        return new Curve.Point(x, Figure.chance(law.atMost(x)), Figure.chance(law.above(x)));
    }

    private static List<Rational> percents(int... values) {
        return Arrays.stream(values)
                .mapToObj(percent -> Rational.of(percent, 100))
                .toList();
    }

    /** The outermost go first, since they are the ones that may be refused. */
    private static List<Share> each(
            List<Rational> shares, Function<Rational, Moment> question, Consumer<LimitException> refused) {
        List<Rational> outermostFirst = new ArrayList<>(shares);
        outermostFirst.sort(
                Comparator.comparing((Rational share) -> share.subtract(HALF).abs())
                        .thenComparing(Comparator.naturalOrder())
                        .reversed());
        Map<Rational, Share> found = new HashMap<>();
        for (Rational share : outermostFirst) {
            try {
                found.put(share, new Share(share, question.apply(share)));
            } catch (LimitException e) {
                refused.accept(e);
            }
        }
        return shares.stream().filter(found::containsKey).map(found::get).toList();
    }

    private Stream<Moment> values() {
        return Stream.concat(
                at.stream().flatMap(point -> Stream.of(point.atMost(), point.above())),
                Stream.concat(quantiles.stream(), worst.stream()).map(Share::value));
    }

    /** Whether some figure's bounds say nothing. */
    boolean isVacuous() {
        return at.stream().map(Curve.Point::atMost).anyMatch(Claims::saysNothingOfChance)
                || Stream.concat(quantiles.stream(), worst.stream())
                        .anyMatch(share ->
                                !share.value.isExact() && Figure.of(share.value).isEmpty());
    }

    boolean isNarrow() {
        return values().allMatch(law::isNarrow);
    }

    @Override
    public void write(JsonWriter json) {
        json.object("distribution", () -> {
            law.rounding().ifPresent(used -> json.number("roundedTo", Decimals.value(Moment.of(used))));
            json.objects("at", at, point -> {
                json.number("x", Decimals.value(Moment.of(point.x())));
                json.field("atMost", point.atMost());
                json.field("above", point.above());
            });
            json.objects("quantiles", quantiles, share -> write(share, json));
            json.objects("cvar", worst, share -> write(share, json));
        });
    }

    private static void write(Share share, JsonWriter json) {
        json.number("share", Decimals.value(Moment.of(share.share)));
        json.moment(share.value);
    }

    @Override
    public void describe(Document document) {
        Table table = new Table();
        int digits = answer.digits();
        Summary.addRows(table, answer.result().moments(), 2, digits);
        answer.addReachProbability(table);
        for (Curve.Point point : at) {
            Summary.addRow(table, "P(return <= " + NumberText.exact(point.x()) + ")", point.atMost(), digits);
            Summary.addRow(table, "P(return > " + NumberText.exact(point.x()) + ")", point.above(), digits);
        }
        quantiles.forEach(share -> Summary.addRow(table, Quantities.quantile(share.share), share.value, digits));
        String which = answer.question().problem().direction() == Direction.MIN ? " (highest)" : " (lowest)";
        worst.forEach(share -> Summary.addRow(table, Quantities.meanOfWorst(share.share) + which, share.value, digits));
        document.table(table);
        boolean isExact = Claims.isExact(answer.result()) && values().allMatch(Moment::isExact);
        document.remark(Claims.guarantee(answer.result(), Map.of("distribution", law.engineId()), isExact));
    }
}
