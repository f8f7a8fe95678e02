package org.mdpmoments.app;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mdpmoments.io.FileFormat;
import org.mdpmoments.io.ModelReader;
import org.mdpmoments.io.ModelWriter;
import org.mdpmoments.io.PolicyFormat;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.Plugin;

/** {@code mdp plugins}. */
final class PluginsCommand implements Command {
    private record Kind(String key, String heading, Class<? extends Plugin> type) {}

    @Override
    public Usage usage() {
        return new Usage(
                "plugins",
                List.of(),
                "List the installed evaluators, formats and runners.",
                EnumSet.of(Option.JSON),
                """
                # See whether your own jars load
                mdp plugins --plugins ~/mdp-plugins
                """);
    }

    @Override
    public Exit run(Invocation invocation) {
        List<Kind> kinds = List.of(
                new Kind("evaluators", "Evaluators (--evaluator)", Evaluator.class),
                new Kind("readers", "Model formats read (--format)", ModelReader.class),
                new Kind("writers", "Model formats written (mdp convert)", ModelWriter.class),
                new Kind("policyFormats", "Policy formats", PolicyFormat.class));
        Map<Kind, List<? extends Plugin>> found = new LinkedHashMap<>();
        kinds.forEach(kind -> found.put(kind, invocation.plugins().all(kind.type)));
        invocation.print(
                json -> found.forEach(
                        (kind, plugins) -> json.objects(kind.key, plugins, plugin -> write(plugin, json))),
                () -> print(found, invocation.terminal()));
        return Exit.DONE;
    }

    private static void write(Plugin plugin, Json json) {
        json.field("id", plugin.id());
        json.field("module", plugin.getClass().getModule().getName());
        json.field("version", Version.of(plugin.getClass()));
        json.field("description", plugin.description());
        json.strings("supports", supports(plugin));
    }

    private static void print(Map<Kind, List<? extends Plugin>> found, Terminal terminal) {
        List<String> sections = new ArrayList<>();
        found.forEach((kind, plugins) -> {
            TextTable table = new TextTable();
            for (Plugin plugin : plugins) {
                Module module = plugin.getClass().getModule();
                if (!plugin.description().isEmpty()) {
                    table.row(plugin.id(), plugin.description());
                }
                String origin = module.isNamed() ? module.getName() : "class path, version";
                List<String> supports = supports(plugin);
                table.row(
                        plugin.description().isEmpty() ? plugin.id() : "",
                        "[" + origin + " " + Version.of(plugin.getClass()) + "] " + String.join(" ", supports));
            }
            sections.add(kind.heading + "\n" + (plugins.isEmpty() ? "  none\n" : table));
        });
        terminal.print(out -> out.write(String.join("\n", sections)));
    }

    private static List<String> supports(Plugin plugin) {
        List<String> supports = new ArrayList<>();
        if (plugin instanceof Evaluator evaluator) {
            supports.add(evaluator.isExact() ? "fractions" : "bounds");
            if (evaluator.isExact()) {
                supports.add(Option.ALL_ORDERS.flag);
            }
            if (evaluator.supportsGivenReached()) {
                supports.add(Option.GIVEN_REACHED.flag);
            }
        }
        if (plugin instanceof FileFormat format) {
            format.extensions().forEach(extension -> supports.add("." + extension));
            format.options().forEach(option -> supports.add("--" + option.name()));
        }
        return supports;
    }
}
