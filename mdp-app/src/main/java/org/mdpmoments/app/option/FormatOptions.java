package org.mdpmoments.app.option;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.mdpmoments.io.FileFormat;
import org.mdpmoments.io.FormatOption;
import org.mdpmoments.io.ModelReader;
import org.mdpmoments.io.PolicyFormat;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.spi.Plugins;

/** The options that the installed formats declare, and which of them each file gets. */
public final class FormatOptions {
    private final Map<String, FormatOption> ofModels = new TreeMap<>();
    private final Map<String, FormatOption> ofPolicies = new TreeMap<>();

    public FormatOptions(Plugins plugins, boolean readsPolicies, Set<String> reserved) {
        collect(plugins.all(ModelReader.class), ofModels);
        if (readsPolicies) {
            collect(plugins.all(PolicyFormat.class), ofPolicies);
        }
        ofModels.keySet().removeAll(reserved);
        ofPolicies.keySet().removeAll(reserved);
    }

    private static void collect(List<? extends FileFormat> formats, Map<String, FormatOption> options) {
        for (FileFormat format : formats) {
            for (FormatOption option : format.options()) {
                options.putIfAbsent("--" + option.name(), option);
            }
        }
    }

    /** By flag. An option that both kinds of file take is the model's, and the policy's has {@code policy-} in front. */
    public Map<String, FormatOption> offered() {
        Map<String, FormatOption> offered = new LinkedHashMap<>(ofModels);
        for (FormatOption option : ofPolicies.values()) {
            String flag = policyFlag(option);
            offered.put(
                    flag,
                    ofModels.containsKey("--" + option.name())
                            ? new FormatOption(
                                    option.name(), option.valueLabel(), "As --" + option.name() + ", for the policy.")
                            : option);
        }
        return offered;
    }

    /** The flags that say how to read a policy file. */
    public List<String> policyFlags() {
        return ofPolicies.values().stream().map(this::policyFlag).toList();
    }

    private String policyFlag(FormatOption option) {
        return (ofModels.containsKey("--" + option.name()) ? "--policy-" : "--") + option.name();
    }

    public ReadOptions forModel(Arguments arguments) {
        ReadOptions options = ReadOptions.defaults();
        for (FormatOption option : ofModels.values()) {
            options = with(options, option, arguments.all("--" + option.name()));
        }
        return options;
    }

    public ReadOptions forPolicy(Arguments arguments) {
        ReadOptions options = ReadOptions.defaults();
        for (FormatOption option : ofPolicies.values()) {
            options = with(options, option, arguments.all(policyFlag(option)));
        }
        return options;
    }

    private static ReadOptions with(ReadOptions options, FormatOption option, List<String> values) {
        return values.isEmpty() ? options : options.with(option.name(), String.join(",", values));
    }
}
