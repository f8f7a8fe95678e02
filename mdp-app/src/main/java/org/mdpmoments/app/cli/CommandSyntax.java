package org.mdpmoments.app.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.mdpmoments.InputException;
import org.mdpmoments.app.option.Arguments;
import org.mdpmoments.app.option.FormatOptions;
import org.mdpmoments.app.option.GeneralOptions;
import org.mdpmoments.app.option.Option;
import org.mdpmoments.app.option.QuestionOptions;
import org.mdpmoments.app.output.Terminal;
import org.mdpmoments.report.text.Words;
import org.mdpmoments.spi.Plugins;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** One command's options. The model for picocli is built by hand, because formats add options at run time. */
final class CommandSyntax {
    private static final int NAME_WIDTH = 26;

    private final Command.Usage usage;
    private final List<Command.Usage> allUsages;
    private final List<Option> options;
    private final Set<String> reserved = new HashSet<>();
    private final Set<String> policyFileFlags = new HashSet<>();

    CommandSyntax(Command.Usage usage, List<Command.Usage> allUsages, Plugins plugins) {
        this.usage = usage;
        this.allUsages = allUsages;
        options = GeneralOptions.after(usage.options());
        for (Command.Usage other : allUsages) {
            GeneralOptions.after(other.options()).forEach(option -> reserved.add(option.flag()));
        }
        if (takes(QuestionOptions.FORMAT.flag(), usage)) {
            FormatOptions formats = new FormatOptions(plugins, takes(QuestionOptions.POLICY.flag(), usage), reserved);
            policyFileFlags.addAll(formats.policyFlags());
            formats.offered()
                    .forEach((flag, option) -> options.add(Option.of(
                                    Option.Group.FILES, flag, option.valueLabel(), Words.sentence(option.description()))
                            .repeated()));
        }
    }

    /** The command's own, the general ones, and those of the formats. */
    List<Option> options() {
        return List.copyOf(options);
    }

    /** The options that say how to read a policy file. */
    Option[] policyFileOptions() {
        return options.stream()
                .filter(option -> policyFileFlags.contains(option.flag()))
                .toArray(Option[]::new);
    }

    private static boolean takes(String name, Command.Usage usage) {
        return has(name, usage.options());
    }

    private static boolean has(String name, List<Option> options) {
        return options.stream().anyMatch(option -> option.names().contains(name));
    }

    private static OptionSpec spec(Option option, String more) {
        OptionSpec.Builder builder = OptionSpec.builder(option.names().toArray(new String[0]))
                .description(option.description() + more)
                .usageHelp(option.equals(GeneralOptions.HELP))
                .versionHelp(option.flag().equals(GeneralOptions.VERSION.flag()));
        return option.valueLabel().isEmpty()
                ? builder.arity("0").type(boolean.class).build()
                : builder.arity("1")
                        .paramLabel(option.valueLabel())
                        .type(option.isRepeatable() ? String[].class : String.class)
                        .build();
    }

    /**
     * The general options of a line, with every other word as an operand. They are needed first, since a plugin may bring
     * options of its own.
     */
    static Arguments parseGeneral(List<String> words) {
        CommandSpec spec = newSpec("mdp");
        for (Option option : GeneralOptions.after(List.of())) {
            spec.addOption(spec(option.equals(GeneralOptions.VERSION) ? option.orShort("-V") : option, ""));
        }
        spec.parser()
                .unmatchedArgumentsAllowed(true)
                .overwrittenOptionsAllowed(true)
                .posixClusteredShortOptionsAllowed(false);
        try {
            ParseResult parsed = new CommandLine(spec).parseArgs(words.toArray(new String[0]));
            return new Arguments(parsed.unmatched(), valuesOf(parsed), Set.of());
        } catch (ParameterException e) {
            throw new InputException(lowerCased(e), e);
        }
    }

    /** Parses a whole line, whose first operand is the command's name. */
    Arguments parse(List<String> words) {
        List<String> labels = new ArrayList<>(List.of("COMMAND"));
        labels.addAll(usage.operands());
        ParseResult parsed;
        try {
            parsed = commandLine(labels).parseArgs(words.toArray(new String[0]));
        } catch (ParameterException e) {
            throw new InputException(explain(e) + "\nSee 'mdp " + usage.name() + " --help'.", e);
        }
        List<String> operands = new ArrayList<>();
        for (PositionalParamSpec operand : parsed.matchedPositionals()) {
            operands.addAll(operand.originalStringValues());
        }
        return new Arguments(List.copyOf(operands.subList(1, operands.size())), valuesOf(parsed), Set.copyOf(reserved));
    }

    private static Map<String, List<String>> valuesOf(ParseResult parsed) {
        Map<String, List<String>> values = new TreeMap<>();
        for (OptionSpec option : parsed.matchedOptionsSet()) {
            values.put(
                    option.longestName(),
                    option.arity().max() == 0 ? List.of("true") : List.copyOf(option.originalStringValues()));
        }
        return values;
    }

    private static String lowerCased(ParameterException e) {
        String message = String.valueOf(e.getMessage());
        return message.substring(0, 1).toLowerCase(Locale.ROOT) + message.substring(1);
    }

    private String explain(ParameterException e) {
        if (!(e instanceof UnmatchedArgumentException unmatched) || !unmatched.isUnknownOption()) {
            return lowerCased(e);
        }
        String typed = unmatched.getUnmatched().get(0).split("=", 2)[0];
        List<String> takers = allUsages.stream()
                .filter(other -> takes(typed, other))
                .map(Command.Usage::name)
                .toList();
        if (!takers.isEmpty()) {
            return typed + " does not apply to '" + usage.name() + "', only to " + Words.list(takers);
        }
        List<String> similar = unmatched.getSuggestions();
        return "unknown option " + typed + (similar.isEmpty() ? "" : "; similar: " + String.join(", ", similar));
    }

    /** The first screen has the options named here and the examples. The rest follow, by group. */
    String help(List<String> mostUsed) {
        List<Option> leading = mostUsed.stream()
                .flatMap(flag -> options.stream().filter(option -> option.flag().equals(flag)))
                .toList();
        String operands = usage.operands().isEmpty() ? "" : " " + String.join(" ", usage.operands());
        StringBuilder text = new StringBuilder("Usage: mdp " + usage.name() + operands + " [options]\n\n")
                .append(usage.summary())
                .append("\n")
                .append(section("Most used", leading))
                .append("\nExamples:\n")
                .append(usage.examples().indent(2));
        for (Option.Group group : Option.Group.values()) {
            text.append(section(
                    group.heading(),
                    options.stream()
                            .filter(option -> option.group() == group && !leading.contains(option))
                            .filter(option -> options.stream().noneMatch(file -> isVariant(option, file)))
                            .toList()));
        }
        return text.toString();
    }

    private String section(String heading, List<Option> members) {
        if (members.isEmpty()) {
            return "";
        }
        CommandSpec spec = newSpec(usage.name());
        for (Option member : members) {
            spec.addOption(spec(member, variantsOf(member)));
        }
        spec.usageMessage()
                .width(Terminal.WIDTH)
                .longOptionsMaxWidth(NAME_WIDTH)
                .sortOptions(false);
        spec.parser().separator(" ");
        CommandLine.Help help =
                new CommandLine.Help(spec, CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
        CommandLine.Help.Layout layout = new CommandLine.Help.Layout(
                help.colorScheme(),
                CommandLine.Help.TextTable.forDefaultColumns(help.colorScheme(), NAME_WIDTH, Terminal.WIDTH));
        return "\n" + heading + ":\n" + help.optionList(layout, null, help.parameterLabelRenderer());
    }

    CommandLine forCompletion() {
        return commandLine(usage.operands());
    }

    private static CommandSpec newSpec(String name) {
        // Picocli would look up classes for dates, SQL and Groovy, none of which an option holds.
        System.setProperty("picocli.converters.excludes", "java.*");
        System.setProperty("picocli.disable.closures", "true");
        CommandSpec spec = CommandSpec.create().name(name);
        // A state may be called @home, and a name may hold ${...}.
        spec.parser().expandAtFiles(false);
        return spec.interpolateVariables(false);
    }

    private CommandLine commandLine(List<String> operands) {
        CommandSpec spec = newSpec(usage.name());
        for (int i = 0; i < operands.size(); i++) {
            spec.addPositional(PositionalParamSpec.builder()
                    .index(Integer.toString(i))
                    .paramLabel(operands.get(i))
                    .required(true)
                    .hidden(true)
                    .type(String.class)
                    .build());
        }
        // No method reference: it would keep picocli's largest class out of the class-data archive.
        for (Option option : options) {
            spec.addOption(spec(option, ""));
        }
        return new CommandLine(spec);
    }

    /** Whether it is another option applied to a second file, as {@code --policy-sheet} is. Help lists those briefly. */
    private boolean isVariant(Option option, Option file) {
        return option.group() == Option.Group.FILES
                && option.flag().startsWith(file.flag() + "-")
                && file.valueLabel().equals("FILE")
                && has("-" + option.flag().substring(file.flag().length()), options);
    }

    private String variantsOf(Option file) {
        List<String> flags = options.stream()
                .filter(option -> isVariant(option, file))
                .map(Option::flag)
                .toList();
        return flags.isEmpty() ? "" : " To read it, " + flags.get(0) + " and the like stand for the model's options.";
    }
}
