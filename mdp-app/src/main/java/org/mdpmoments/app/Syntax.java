package org.mdpmoments.app;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.mdpmoments.InputException;
import org.mdpmoments.io.FormatOption;
import org.mdpmoments.spi.Plugins;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * One command's options as picocli sees them. The model is built by hand, and only for the command that runs, because
 * scanning annotations costs start-up time.
 */
final class Syntax {

    private final Command.Usage usage;
    private final Map<String, FormatOption> formatOptions;

    Syntax(Command.Usage usage, Plugins plugins) {
        this.usage = usage;
        formatOptions = usage.options().contains(Option.FORMAT)
                ? new FormatOptions(plugins, usage.options().contains(Option.POLICY)).offered()
                : Map.of();
    }

    Arguments parse(List<String> words) {
        ParseResult parsed;
        try {
            parsed = commandLine(false).parseArgs(words.toArray(new String[0]));
        } catch (ParameterException e) {
            throw new InputException(explain(e) + "\nSee 'mdp " + usage.name() + " --help'.", e);
        }
        Map<String, List<String>> values = new TreeMap<>();
        for (OptionSpec option : parsed.matchedOptionsSet()) {
            values.put(
                    option.longestName(),
                    option.arity().max() == 0 ? List.of("true") : List.copyOf(option.originalStringValues()));
        }
        List<String> operands = new ArrayList<>();
        for (PositionalParamSpec operand : parsed.matchedPositionals()) {
            operands.addAll(operand.originalStringValues());
        }
        return new Arguments(List.copyOf(operands), values);
    }

    private String explain(ParameterException e) {
        if (!(e instanceof UnmatchedArgumentException unmatched) || !unmatched.isUnknownOption()) {
            String message = String.valueOf(e.getMessage());
            return message.substring(0, 1).toLowerCase(Locale.ROOT) + message.substring(1);
        }
        String typed = unmatched.getUnmatched().get(0).split("=", 2)[0];
        for (Option option : Option.values()) {
            if (List.of(option.names()).contains(typed)) {
                List<String> takers = Dispatcher.commands().stream()
                        .map(Command::usage)
                        .filter(other -> other.options().contains(option))
                        .map(Command.Usage::name)
                        .toList();
                return typed + " does not apply to '" + usage.name() + "', only to " + Words.list(takers);
            }
        }
        List<String> similar = unmatched.getSuggestions();
        return "unknown option " + typed + (similar.isEmpty() ? "" : "; similar: " + String.join(", ", similar));
    }

    String help() {
        return commandLine(true).getUsageMessage(CommandLine.Help.Ansi.OFF);
    }

    CommandLine commandLine(boolean forHelp) {
        CommandSpec spec = CommandSpec.create().name(usage.name());
        for (int i = 0; i < usage.operands().size(); i++) {
            spec.addPositional(PositionalParamSpec.builder()
                    .index(Integer.toString(i))
                    .paramLabel(usage.operands().get(i))
                    .required(true)
                    .hidden(true)
                    .type(String.class)
                    .build());
        }
        for (Option.Group group : Option.Group.values()) {
            List<OptionSpec> options = optionsOf(group);
            if (forHelp && !options.isEmpty()) {
                ArgGroupSpec.Builder section = ArgGroupSpec.builder()
                        .validate(false)
                        .exclusive(false)
                        .order(spec.argGroups().size())
                        .heading("%n" + group.heading + ":%n");
                options.forEach(section::addArg);
                spec.addArgGroup(section.build());
            } else {
                options.forEach(spec::addOption);
            }
        }
        if (forHelp) {
            describe(spec);
        }
        // A state may be called @home, and a name may hold ${...}.
        spec.parser().expandAtFiles(false);
        spec.interpolateVariables(false);
        return new CommandLine(spec);
    }

    private void describe(CommandSpec spec) {
        String operands = usage.operands().isEmpty() ? "" : " " + String.join(" ", usage.operands());
        spec.usageMessage()
                .width(Terminal.WIDTH)
                .longOptionsMaxWidth(30)
                .sortOptions(false)
                .customSynopsis("mdp " + usage.name() + operands + " [options]")
                .description("", usage.summary())
                .footerHeading("%nExamples:%n")
                .footer(usage.examples().indent(2).replace("%", "%%").lines().toArray(String[]::new));
        spec.parser().separator(" ");
    }

    private List<OptionSpec> optionsOf(Option.Group group) {
        List<OptionSpec> options = new ArrayList<>();
        for (Option option : Option.values()) {
            if (option.group == group
                    && (group == Option.Group.GENERAL || usage.options().contains(option))) {
                options.add(spec(option.names(), option.valueLabel, option.description, option.isRepeatable())
                        .usageHelp(option == Option.HELP)
                        .build());
            }
        }
        if (group == Option.Group.FILES) {
            for (Map.Entry<String, FormatOption> entry : formatOptions.entrySet()) {
                FormatOption option = entry.getValue();
                options.add(spec(new String[] {entry.getKey()}, option.valueLabel(), option.description(), true)
                        .build());
            }
        }
        return options;
    }

    private static OptionSpec.Builder spec(String[] names, String valueLabel, String description, boolean repeatable) {
        OptionSpec.Builder builder = OptionSpec.builder(names).description(description.replace("%", "%%"));
        return valueLabel.isEmpty()
                ? builder.arity("0").type(boolean.class)
                : builder.arity("1").paramLabel(valueLabel).type(repeatable ? String[].class : String.class);
    }
}
