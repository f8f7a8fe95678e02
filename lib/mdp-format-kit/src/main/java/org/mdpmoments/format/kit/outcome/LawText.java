package org.mdpmoments.format.kit.outcome;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.numerics.text.NumberText;

/** A law as text, such as {@code normal(5, 2)}: its family, and its parameters in brackets. */
public final class LawText {
    private static final List<Family> FAMILIES = List.of(
            new Family("bernoulli(probability)", given -> new Distribution.Bernoulli(given.get(0))),
            new Family("poisson(mean)", given -> new Distribution.Poisson(given.get(0))),
            new Family("exponential(rate)", given -> new Distribution.Exponential(given.get(0))),
            new Family("normal(mean, sd)", given -> new Distribution.Normal(given.get(0), given.get(1))),
            new Family("uniform(low, high)", given -> new Distribution.Uniform(given.get(0), given.get(1))),
            new Family("gamma(shape, rate)", given -> new Distribution.Gamma(given.get(0), given.get(1))));

    private LawText() {}

    /** How a family is written, and how its parameters make a law. */
    public record Family(String form, Function<List<Rational>, Distribution> law) {
        public int parameterCount() {
            return form.split(",", -1).length;
        }
    }

    /** The family of this name; there is an {@link InputException} if none can be read. */
    public static Family family(String name) {
        return FAMILIES.stream()
                .filter(known -> known.form.startsWith(name + "("))
                .findFirst()
                .orElseThrow(() -> InputException.unknown(
                        "distribution",
                        name,
                        FAMILIES.stream().map(Family::form).toList()));
    }

    /** A law that is not random is written as its value. */
    public static String of(Distribution law, Function<Rational, String> number) {
        return law.sureValue()
                .map(number)
                .orElseGet(() -> law.parameters().stream()
                        .map(number)
                        .collect(Collectors.joining(", ", law.family() + "(", ")")));
    }

    public static String of(Distribution law) {
        return of(law, NumberText::exact);
    }
}
