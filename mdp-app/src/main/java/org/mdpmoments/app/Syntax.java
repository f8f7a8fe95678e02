package org.mdpmoments.app;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.spi.Plugins;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** One command's options. The model for picocli is built by hand, because formats add options at run time. */
final class Syntax {

    private final Command.Usage usage;
    private final List<Declared> options = new ArrayList<>();

    /** An option of the command or of a format. Its long name comes last. */
    private record Declared(
            Option.Group group, List<String> names, String valueLabel, String description, boolean repeatable) {
        String flag() {
            return names.get(names.size() - 1);
        }

        boolean isFlag() {
            return valueLabel.isEmpty();
        }

        OptionSpec spec(String more) {
            OptionSpec.Builder builder = OptionSpec.builder(names.toArray(new String[0]))
                    .description((description + more).replace("%", "%%"))
                    .usageHelp(flag().equals(Option.HELP.flag));
            return isFlag()
                    ? builder.arity("0").type(boolean.class).build()
                    : builder.arity("1")
                            .paramLabel(valueLabel)
                            .type(repeatable ? String[].class : String.class)
                            .build();
        }
    }

    Syntax(Command.Usage usage, Plugins plugins) {
        this.usage = usage;
        for (Option option : Option.values()) {
            if (option.group == Option.Group.GENERAL || usage.options().contains(option)) {
                options.add(new Declared(
                        option.group, option.names(), option.valueLabel, option.description, option.isRepeatable()));
            }
        }
        if (usage.options().contains(Option.FORMAT)) {
            new FormatOptions(plugins, usage.options().contains(Option.POLICY))
                    .offered()
                    .forEach((flag, option) -> options.add(new Declared(
                            Option.Group.FILES,
                            List.of(flag),
                            option.valueLabel(),
                            Words.sentence(option.description()),
                            true)));
        }
    }

    Arguments parse(List<String> words) {
        Optional<Arguments> plain = parsePlain(words);
        return plain.isPresent() ? plain.get() : parseFully(words);
    }

    /**
     * Reads a faultless line of operands, {@code --flag} and {@code --option value}, and is empty for any other. Starting
     * picocli takes as long as solving a small model, partly because its old class files are verified at every start.
     */
    Optional<Arguments> parsePlain(List<String> words) {
        List<String> operands = new ArrayList<>();
        Map<String, List<String>> values = new TreeMap<>();
        for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
            String word = rest.next();
            if (isPlainValue(word)) {
                operands.add(word);
                continue;
            }
            Declared option = declared(word);
            if (option == null || (values.containsKey(option.flag()) && (option.isFlag() || !option.repeatable))) {
                return Optional.empty();
            }
            String value = option.isFlag() ? "true" : rest.hasNext() ? rest.next() : "--";
            if (!isPlainValue(value)) {
                return Optional.empty();
            }
            values.putIfAbsent(option.flag(), new ArrayList<>());
            values.get(option.flag()).add(value);
        }
        return operands.size() == usage.operands().size()
                ? Optional.of(new Arguments(operands, values))
                : Optional.empty();
    }

    private static boolean isPlainValue(String word) {
        return word.equals("-") || !word.startsWith("-");
    }

    private @Nullable Declared declared(String name) {
        for (Declared option : options) {
            if (option.names.contains(name)) {
                return option;
            }
        }
        return null;
    }

    Arguments parseFully(List<String> words) {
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
            if (option.names().contains(typed)) {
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
        // Picocli would look up classes for dates, SQL and Groovy, none of which an option holds.
        System.setProperty("picocli.converters.excludes", "java.*");
        System.setProperty("picocli.disable.closures", "true");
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
            List<OptionSpec> members = options.stream()
                    .filter(option -> option.group == group
                            && !(forHelp && options.stream().anyMatch(file -> isVariant(option, file))))
                    .map(option -> option.spec(forHelp ? variantsOf(option) : ""))
                    .toList();
            if (forHelp && !members.isEmpty()) {
                ArgGroupSpec.Builder section = ArgGroupSpec.builder()
                        .validate(false)
                        .exclusive(false)
                        .order(spec.argGroups().size())
                        .heading("%n" + group.heading + ":%n");
                members.forEach(section::addArg);
                spec.addArgGroup(section.build());
            } else {
                members.forEach(spec::addOption);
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

    /** Whether it is another option applied to a second file, as {@code --policy-sheet} is. Help lists those briefly. */
    private boolean isVariant(Declared option, Declared file) {
        return option.group == Option.Group.FILES
                && option.flag().startsWith(file.flag() + "-")
                && file.valueLabel.equals("FILE")
                && declared("-" + option.flag().substring(file.flag().length())) != null;
    }

    private String variantsOf(Declared file) {
        List<String> flags = options.stream()
                .filter(option -> isVariant(option, file))
                .map(Declared::flag)
                .toList();
        return flags.isEmpty() ? "" : " To read it, " + flags.get(0) + " and the like stand for the model's options.";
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
}
