package org.mdpmoments.app.provided;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.mdpmoments.InputException;
import org.mdpmoments.model.CountableModel;
import org.mdpmoments.model.Explored;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.spi.ModelProvider;
import org.mdpmoments.spi.Parameter;
import org.mdpmoments.spi.Parameters;
import org.mdpmoments.spi.Plugins;
import org.mdpmoments.spi.PolicyProvider;
import org.mdpmoments.theory.CountablePlugin;
import org.mdpmoments.theory.CountableProblem;

/** A plugin of the deprecated kind as a model provider. Its direction and constants are in its {@link #problem}. */
@SuppressWarnings("deprecation")
record CountableAdapter<S>(CountablePlugin<S> plugin) implements ModelProvider {
    static List<ModelProvider> all(Plugins plugins) {
        return plugins.all(CountablePlugin.class).stream()
                .<ModelProvider>map(plugin -> new CountableAdapter<>((CountablePlugin<?>) plugin))
                .toList();
    }

    Class<?> pluginClass() {
        return plugin.getClass();
    }

    @Override
    public String id() {
        return plugin.id();
    }

    @Override
    public List<Parameter> parameters() {
        return new TreeMap<>(plugin.parameters())
                .entrySet().stream()
                        .map(entry -> new Parameter(entry.getKey(), entry.getValue(), ""))
                        .toList();
    }

    @Override
    public CountableModel<S> model(Parameters values) {
        return problem(values).model();
    }

    CountableProblem<S> problem(Parameters values) {
        try {
            return plugin.problem(values.asMap());
        } catch (NumberFormatException e) {
            throw new InputException("a parameter: " + e.getMessage(), e);
        }
    }

    List<PolicyProvider> policies(Parameters values) {
        Map<String, Function<S, String>> rules = new TreeMap<>(plugin.policies(values.asMap()));
        return rules.entrySet().stream()
                .<PolicyProvider>map(entry -> new OwnPolicy<>(entry.getKey(), entry.getValue()))
                .toList();
    }

    private record OwnPolicy<S>(String id, Function<S, String> rule) implements PolicyProvider {
        @Override
        @SuppressWarnings("unchecked") // It is offered only with its own model.
        public Policy policy(Problem problem, Parameters values) {
            return Explored.of(problem, Object.class).policy(state -> rule.apply((S) state));
        }
    }
}
