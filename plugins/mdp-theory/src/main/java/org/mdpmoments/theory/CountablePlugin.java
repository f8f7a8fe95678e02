package org.mdpmoments.theory;

import java.util.Map;
import java.util.function.Function;
import org.mdpmoments.spi.Plugin;

/**
 * A countable model that the command line can name.
 *
 * @param <S> the type of a state
 * @deprecated implement {@link org.mdpmoments.spi.ModelProvider} and {@link org.mdpmoments.spi.PolicyProvider}
 */
@Deprecated(since = "0.2.0")
public interface CountablePlugin<S> extends Plugin {
    /** The names that the user may set, each with its default value. */
    default Map<String, String> parameters() {
        return Map.of();
    }

    /** The problem, given a value for each of the {@link #parameters}. */
    CountableProblem<S> problem(Map<String, String> parameters);

    /** The policies that can be evaluated, by name. Each gives the name of its action in a state. */
    default Map<String, Function<S, String>> policies(Map<String, String> parameters) {
        return Map.of();
    }
}
