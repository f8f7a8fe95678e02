package org.mdpmoments.app.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.mdpmoments.app.cli.Command;
import org.mdpmoments.app.cli.Invocation;
import org.mdpmoments.app.option.OutputOptions;
import org.mdpmoments.app.output.Exit;
import org.mdpmoments.app.output.Version;
import org.mdpmoments.app.provided.Provided;
import org.mdpmoments.io.ModelReader;
import org.mdpmoments.io.ModelWriter;
import org.mdpmoments.io.PolicyFormat;
import org.mdpmoments.report.document.Section;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.spi.Engine;
import org.mdpmoments.spi.Evaluator;
import org.mdpmoments.spi.ModelProvider;
import org.mdpmoments.spi.Plugin;
import org.mdpmoments.spi.PluginInfo;
import org.mdpmoments.spi.Plugins;
import org.mdpmoments.spi.PolicyProvider;
import org.mdpmoments.spi.Runner;

/** {@code mdp plugins}. */
public final class PluginsCommand implements Command {
    private record Kind(String key, String heading, Class<? extends Plugin> type) {}

    @Override
    public Usage usage() {
        return new Usage(
                "plugins",
                List.of(),
                "List the installed evaluators, models, policies, engines, formats and runners.",
                List.of(OutputOptions.JSON),
                """
                # What is installed? With --plugins DIR, see whether your own jars load
                mdp plugins
                """);
    }

    @Override
    public Exit run(Invocation invocation) {
        List<Kind> kinds = List.of(
                new Kind("evaluators", "Evaluators (--evaluator)", Evaluator.class),
                new Kind("models", "Models (plugin:ID, with --const)", ModelProvider.class),
                new Kind("countableModels", "Countable models (plugin:ID, with --const)", Provided.releasedModels()),
                new Kind("policies", "Policies (--policy plugin:ID, with --const)", PolicyProvider.class),
                new Kind("engines", "Engines (chosen by the question)", Engine.class),
                new Kind("readers", "Model formats read (--format)", ModelReader.class),
                new Kind("writers", "Model formats written (mdp convert)", ModelWriter.class),
                new Kind("policyFormats", "Policy formats", PolicyFormat.class),
                new Kind("runners", "Runners (--runner)", Runner.class));
        invocation.print(kinds.stream()
                .map(kind -> section(kind, describe(kind, invocation.plugins())))
                .toList());
        return Exit.DONE;
    }

    private static List<PluginInfo> describe(Kind kind, Plugins plugins) {
        List<PluginInfo> described = new ArrayList<>(plugins.describe(kind.type));
        if (kind.type == Runner.class) {
            Runner builtIn = Runner.threads();
            String module = Objects.requireNonNullElse(Runner.class.getModule().getName(), "");
            described.add(
                    0,
                    new PluginInfo(
                            "runner", builtIn.id(), module, Version.current(), builtIn.description(), List.of()));
        }
        return described;
    }

    private static void write(PluginInfo plugin, JsonWriter json) {
        json.field("id", plugin.id());
        json.field("module", plugin.module());
        json.field("version", plugin.version());
        json.field("description", plugin.description());
        json.strings("supports", plugin.supports());
    }

    private static Section section(Kind kind, List<PluginInfo> plugins) {
        return Section.of(json -> json.objects(kind.key, plugins, plugin -> write(plugin, json)), document -> {
            document.paragraph(kind.heading + (plugins.isEmpty() ? ": none" : ""));
            for (PluginInfo plugin : plugins) {
                String origin = (plugin.module() + " " + plugin.version()).strip();
                document.line("- " + plugin.id() + (origin.isEmpty() ? "" : " (" + origin + ")"));
                document.list(Stream.of(plugin.description(), String.join(", ", plugin.supports()))
                        .filter(line -> !line.isEmpty())
                        .toList());
            }
        });
    }
}
