package org.mdpmoments.app.provided;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.mdpmoments.InputException;
import org.mdpmoments.app.option.Arguments;
import org.mdpmoments.app.option.QuestionOptions;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.spi.ModelProvider;
import org.mdpmoments.spi.Parameterised;
import org.mdpmoments.spi.Parameters;
import org.mdpmoments.spi.Plugin;
import org.mdpmoments.spi.Plugins;
import org.mdpmoments.spi.PolicyProvider;
import org.mdpmoments.theory.CountablePlugin;

/**
 * The providers that a command line names, and their parameters. A name in {@code --const} goes to each provider that
 * declares it; only the names that the policy does not declare go to a model file.
 */
public record Provided(Plugins plugins, Arguments arguments) {
    public static final String PREFIX = "plugin:";
    public static final String CONSTANTS = "--const";

    public static boolean isNamedBy(String word) {
        return word.startsWith(PREFIX);
    }

    /** The deprecated service whose plugins count as model providers too. */
    @SuppressWarnings("deprecation")
    public static Class<? extends Plugin> releasedModels() {
        return CountablePlugin.class;
    }

    /** The provider of the model, unless that is a file. */
    public Optional<ModelProvider> model() {
        String name = arguments.operands().get(0);
        if (!isNamedBy(name)) {
            return Optional.empty();
        }
        List<ModelProvider> all = new ArrayList<>(plugins.all(ModelProvider.class));
        all.addAll(CountableAdapter.all(plugins));
        return Optional.of(named("model plugin", name, all));
    }

    /** The provider of the policy, unless there is none or it is a file. */
    public Optional<PolicyProvider> policy() {
        return arguments
                .text(QuestionOptions.POLICY)
                .filter(Provided::isNamedBy)
                .map(name -> {
                    List<PolicyProvider> all = new ArrayList<>();
                    if (model().orElse(null) instanceof CountableAdapter<?> released) {
                        all.addAll(released.policies(valuesFor(released)));
                    }
                    all.addAll(plugins.all(PolicyProvider.class));
                    return named("policy", name, all);
                });
    }

    private static <T extends Plugin> T named(String kind, String name, List<T> all) {
        String id = name.substring(PREFIX.length());
        return all.stream()
                .filter(plugin -> plugin.id().equals(id))
                .findFirst()
                .orElseThrow(() -> InputException.unknown(
                        kind, id, all.stream().map(Plugin::id).toList()));
    }

    /** The provided policy for a problem, if the command line names one. */
    public Optional<Policy> policyFor(Problem problem) {
        return policy().map(provider -> {
            try {
                return Optional.ofNullable(provider.policy(problem, valuesFor(provider)))
                        .orElseThrow(() -> new InputException("the policy is null"));
            } catch (InputException e) {
                throw new InputException(PREFIX + provider.id() + ": " + e.getMessage(), e);
            }
        });
    }

    private Map<String, String> constants() {
        return ReadOptions.defaults()
                .with("const", String.join(",", arguments.all(CONSTANTS)))
                .constants();
    }

    private static List<String> namesOf(Parameterised provider) {
        return provider.parameters().stream().map(parameter -> parameter.name()).toList();
    }

    /** The provider's own among the given values, and its defaults. */
    public Parameters valuesFor(Parameterised provider) {
        Map<String, String> given = new HashMap<>(constants());
        given.keySet().retainAll(namesOf(provider));
        return Parameters.of(provider.parameters(), given);
    }

    /** Refuses a name that neither provider declares. */
    public void requireKnownNames() {
        List<String> known = Stream.<Parameterised>concat(model().stream(), policy().stream())
                .flatMap(provider -> namesOf(provider).stream())
                .toList();
        for (String name : constants().keySet()) {
            if (!known.contains(name)) {
                throw InputException.unknown("parameter", name, known);
            }
        }
    }

    /** The command line without the policy's parameters. */
    public Arguments withoutPolicyParameters() {
        List<String> taken = policy().map(Provided::namesOf).orElse(List.of());
        if (taken.isEmpty()) {
            return arguments;
        }
        String rest = constants().entrySet().stream()
                .filter(given -> !taken.contains(given.getKey()))
                .map(given -> given.getKey() + "=" + given.getValue())
                .collect(Collectors.joining(","));
        return rest.isEmpty() ? arguments.without(CONSTANTS) : arguments.with(CONSTANTS, rest);
    }

    /** What stands for the model's file: its content changes with the provider's code, so that a sweep sees that. */
    public Optional<Source> modelSource() {
        return model().map(provider -> Source.of(PREFIX + provider.id(), checksum(provider)));
    }

    /** Changes with the jar of the policy's provider; empty if there is none. */
    public String policyChecksum() {
        return policy().map(Provided::checksum).orElse("");
    }

    private static String checksum(Plugin plugin) {
        Class<?> type = plugin instanceof CountableAdapter<?> released ? released.pluginClass() : plugin.getClass();
        CodeSource code = type.getProtectionDomain().getCodeSource();
        CRC32 sum = new CRC32();
        if (code != null
                && code.getLocation() != null
                && code.getLocation().getProtocol().equals("file")) {
            try {
                Path jar = Path.of(code.getLocation().toURI());
                sum.update(Files.isRegularFile(jar) ? Files.readAllBytes(jar) : new byte[0]);
            } catch (IOException | URISyntaxException e) {
                throw new InputException(code.getLocation() + ": cannot be read: " + e.getMessage(), e);
            }
        }
        return type.getName() + " " + sum.getValue();
    }
}
