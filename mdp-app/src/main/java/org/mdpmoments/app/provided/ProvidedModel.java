package org.mdpmoments.app.provided;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.app.option.Option;
import org.mdpmoments.format.kit.PropertyResolver;
import org.mdpmoments.io.FormatOption;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ModelReader;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;
import org.mdpmoments.model.Explored;
import org.mdpmoments.model.Problem;
import org.mdpmoments.spi.ModelProvider;
import org.mdpmoments.spi.Parameters;
import org.mdpmoments.theory.CountableProblem;
import org.mdpmoments.theory.CountableSolver;

/** Reads a provider's model as if it were a file, so that every command and option treats the two alike. */
public record ProvidedModel(Provided provided, ModelProvider provider) implements ModelReader {
    /** The option of the readers that explore. */
    public static final Option MAX_STATES = Option.of(Option.Group.FILES, "--max-states", "N", "");

    /** Reached within seconds, where a model without end would take minutes to fill the heap. */
    private static final int USUAL_STATE_LIMIT = 2_000_000;

    /** The model was not explored to its end, which it may not have. */
    public static final class TooLarge extends LimitException {
        private static final long serialVersionUID = 1L;

        private TooLarge(String message) {
            super(message);
        }
    }

    @Override
    public String id() {
        return Provided.PREFIX + provider.id();
    }

    @Override
    public List<String> extensions() {
        return List.of();
    }

    @Override
    public List<FormatOption> options() {
        List<FormatOption> options = new ArrayList<>(PropertyResolver.OPTIONS);
        options.add(new FormatOption(MAX_STATES.flag().substring(2), "N", ""));
        return options;
    }

    /** The model with its direction and constants, not yet explored. */
    public CountableProblem<?> countable() {
        Parameters values = provided.valuesFor(provider);
        return provider instanceof CountableAdapter<?> released
                ? released.problem(values)
                : CountableProblem.of(Optional.ofNullable(provider.model(values))
                        .orElseThrow(() -> new InputException("the model is null")));
    }

    @Override
    public LoadedModel read(Source source, ReadOptions options) throws IOException {
        boolean spelledOut = Stream.of("target", "reward", "steps")
                .anyMatch(name -> options.peek(name).isPresent());
        boolean hasProperty =
                options.peek("property").isPresent() || (options.peek("props").isPresent() && !spelledOut);
        if (!hasProperty) { // A property may have constants of its own, and refuses the rest.
            provided.requireKnownNames();
        }
        provider.parameters().forEach(parameter -> options.constant(parameter.name()));
        CountableProblem<?> countable = countable();
        Explored<?> explored = explore(countable, options);
        Problem problem = explored.problem().withDirection(countable.direction());
        LoadedModel loaded = new LoadedModel(problem, !problem.target().isEmpty(), false, explored.notes());
        return hasProperty ? PropertyResolver.apply(source.name(), loaded, options) : loaded;
    }

    private Explored<?> explore(CountableProblem<?> countable, ReadOptions options) {
        // With constants, a truncation has proven bounds, so it is worth turning to one sooner.
        long limit = countable.constants().isPresent() ? CountableSolver.DEFAULT_STATE_LIMIT : USUAL_STATE_LIMIT;
        if (options.value(MAX_STATES.flag().substring(2)).isPresent()) {
            limit = provided.arguments().whole(MAX_STATES, 1, Integer.MAX_VALUE).orElseThrow();
        }
        try {
            return Explored.of(countable.model(), (int) limit, options.progress());
        } catch (LimitException e) {
            throw new TooLarge(id() + ": " + e.getMessage() + ". " + MAX_STATES.flag() + " sets that limit; solve,"
                    + " evaluate and simulate also take a model without end");
        }
    }
}
