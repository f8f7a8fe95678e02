package org.mdpmoments.format.table.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.format.kit.MissingMass;
import org.mdpmoments.format.kit.outcome.OutcomeOptions;
import org.mdpmoments.format.kit.outcome.Outcomes;
import org.mdpmoments.format.kit.outcome.TextPool;
import org.mdpmoments.format.table.cell.CellNames;
import org.mdpmoments.format.table.layout.Table;
import org.mdpmoments.format.table.layout.TableKind;
import org.mdpmoments.format.table.number.Numerals;
import org.mdpmoments.format.table.number.RewardText;
import org.mdpmoments.io.ReadOptions;

/**
 * The outcomes of a table whose numbers are still text. They stay so until all have been seen, since some can be read
 * only by the decimal mark of the others. Each distinct text is parsed once.
 */
final class OutcomeCells {
    final Outcomes outcomes;
    final TextPool weights = new TextPool();
    final TextPool amounts = TextPool.withEmpty();
    final Map<Integer, Cell> startWeights = new LinkedHashMap<>();

    /** The columns of a matrix that hold what its states pay. */
    final List<StateAmounts> stateAmounts = new ArrayList<>();

    boolean isHeadedPercent;

    /** Whether a weight such as 1,234 can only have a decimal comma. */
    boolean areProbabilities;

    private final Numerals numerals;
    private final Findings findings;
    private final ReadOptions options;

    /** The text of a number, and where it stands. */
    record Cell(String text, long line) {}

    OutcomeCells(Table table) {
        findings = table.findings;
        numerals = table.numerals();
        options = table.given();
        outcomes = new Outcomes(findings);
        outcomes.finder = CellNames::find;
        areProbabilities = table.options.kind() == TableKind.MODEL
                && !options.flag(OutcomeOptions.COUNTS)
                && !OutcomeOptions.matrixOfRates(options).orElse(false);
    }

    /** Gives the outcomes their numbers. */
    Outcomes parse() {
        weights.stream().forEach(text -> numerals.observe(text, areProbabilities));
        amounts.stream().forEach(text -> numerals.observe(text, false));
        stateAmounts.forEach(column -> outcomes.payoffs.add(column.parse(numerals)));
        parseWeights();
        amounts.stream().skip(1).forEach(cell -> {
            try {
                outcomes.amounts.add(Numerals.isNothing(cell) ? null : RewardText.parse(cell, numerals));
            } catch (InputException e) {
                outcomes.amountFaults.put(outcomes.amounts.size(), String.valueOf(e.getMessage()));
                outcomes.amounts.add(null);
            }
        });
        parseStart();
        return outcomes;
    }

    private void parseWeights() {
        weights.stream().forEach(cell -> {
            try {
                outcomes.addWeight(Numerals.isRest(cell) ? null : numerals.parse(cell, areProbabilities));
            } catch (InputException e) {
                int index = outcomes.addWeight(null);
                outcomes.weightFaults.put(index, String.valueOf(e.getMessage()));
                outcomes.undefinedWeights.set(index, Numerals.isUndefined(cell));
            }
        });
        boolean signed = weights.stream().anyMatch(Numerals::showsPercent);
        if (isHeadedPercent || (signed && options.flag(OutcomeOptions.PERCENT))) {
            applyPercent();
        }
        outcomes.percentIsApplied = signed || isHeadedPercent;
    }

    private void applyPercent() {
        int[] bare = IntStream.range(0, weights.size())
                .filter(text -> outcomes.weights.get(text) != null && !Numerals.showsPercent(weights.get(text)))
                .toArray();
        boolean stated = options.flag(OutcomeOptions.PERCENT);
        boolean rates = outcomes.unit == Outcomes.Unit.RATES;
        boolean aboveOne = Arrays.stream(bare)
                .mapToObj(outcomes.weights::get)
                .anyMatch(value -> value != null && value.compareTo(Rational.ONE) > 0);
        // Small numbers under such a heading are fractions of 1 only if their sums can show it.
        boolean sumsTell = MissingMass.of(options) == MissingMass.REFUSE
                && weights.stream().noneMatch(Numerals::isRest);
        if (bare.length > 0 && !stated && (rates || !(aboveOne || sumsTell))) {
            throw findings.fatal(Numerals.PERCENT_DOUBT + ", or give " + OptionName.of(OutcomeOptions.PERCENT));
        }
        if (bare.length == 0) {
            options.noteUnused(OutcomeOptions.PERCENT, "the numbers have their per cent signs");
        }
        for (int text : aboveOne || stated ? bare : new int[0]) {
            outcomes.weights.set(
                    text, Objects.requireNonNull(outcomes.weights.get(text)).divide(Rational.of(100)));
        }
    }

    private void parseStart() {
        startWeights.forEach((state, cell) -> numerals.nonNegative(cell.text(), false, "start_weight", cell.line())
                .filter(weight -> !weight.isZero())
                .ifPresent(weight -> outcomes.start.put(state, weight)));
        if (outcomes.start.isEmpty() && !startWeights.isEmpty()) {
            findings.throwErrors();
            throw findings.fatal("every start_weight is 0");
        }
    }
}
