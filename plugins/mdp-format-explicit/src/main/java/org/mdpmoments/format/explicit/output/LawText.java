package org.mdpmoments.format.explicit.output;

import java.util.List;
import java.util.stream.Collectors;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.numerics.text.NumberText;

/** Writes laws as text. */
public final class LawText {
    private LawText() {}

    /** A law as a table spells it, such as {@code poisson(2.5)}. */
    public static String of(Distribution law) {
        if (law instanceof Distribution.Constant constant) {
            return NumberText.exact(constant.value());
        } else if (law instanceof Distribution.Bernoulli bernoulli) {
            return call("bernoulli", List.of(bernoulli.probability()));
        } else if (law instanceof Distribution.Poisson poisson) {
            return call("poisson", List.of(poisson.mean()));
        } else if (law instanceof Distribution.Normal normal) {
            return call("normal", List.of(normal.mean(), normal.deviation()));
        } else if (law instanceof Distribution.Uniform uniform) {
            return call("uniform", List.of(uniform.low(), uniform.high()));
        } else if (law instanceof Distribution.Exponential exponential) {
            return call("exponential", List.of(exponential.rate()));
        } else if (law instanceof Distribution.Gamma gamma) {
            return call("gamma", List.of(gamma.shape(), gamma.rate()));
        }
        return call("moments", ((Distribution.ByMoments) law).raw());
    }

    private static String call(String name, List<Rational> arguments) {
        return arguments.stream().map(NumberText::exact).collect(Collectors.joining(", ", name + "(", ")"));
    }
}
