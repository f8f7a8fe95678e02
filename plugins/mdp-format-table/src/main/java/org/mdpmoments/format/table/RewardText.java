package org.mdpmoments.format.table;

import java.util.ArrayList;
import java.util.List;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Distribution;

/** A reward as typed in a cell. */
final class RewardText {
    private RewardText() {}

    static Distribution parse(String text) {
        int open = text.indexOf('(');
        if (open < 0 || !text.endsWith(")")) {
            return new Distribution.Constant(Rational.parse(text));
        }
        List<Rational> given = new ArrayList<>();
        for (String part : text.substring(open + 1, text.length() - 1).split(",", -1)) {
            given.add(Rational.parse(part));
        }
        return switch (text.substring(0, open) + given.size()) {
            case "bernoulli1" -> new Distribution.Bernoulli(given.get(0));
            case "poisson1" -> new Distribution.Poisson(given.get(0));
            case "exponential1" -> new Distribution.Exponential(given.get(0));
            case "normal2" -> new Distribution.Normal(given.get(0), given.get(1));
            case "uniform2" -> new Distribution.Uniform(given.get(0), given.get(1));
            case "gamma2" -> new Distribution.Gamma(given.get(0), given.get(1));
            default -> throw new InputException("'" + text + "' is not a known distribution");
        };
    }
}
