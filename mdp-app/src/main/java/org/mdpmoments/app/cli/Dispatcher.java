package org.mdpmoments.app.cli;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mdpmoments.InputException;
import org.mdpmoments.app.option.Arguments;
import org.mdpmoments.app.option.GeneralOptions;
import org.mdpmoments.app.option.QuestionOptions;
import org.mdpmoments.app.output.Exit;
import org.mdpmoments.app.output.Terminal;
import org.mdpmoments.app.output.Version;
import org.mdpmoments.io.FileRecord;
import org.mdpmoments.report.document.Table;
import org.mdpmoments.report.document.TextDocument;
import org.mdpmoments.report.text.Words;
import org.mdpmoments.spi.Plugins;

/** Finds the command that a line asks for, and runs it. */
public final class Dispatcher {
    private final Terminal terminal;
    private final Map<String, String> environment;
    private final List<Command> commands;

    public Dispatcher(List<Command> commands, Terminal terminal, Map<String, String> environment) {
        this.commands = commands;
        this.terminal = terminal;
        this.environment = environment;
    }

    public Exit dispatch(List<String> words) {
        Arguments general = CommandSyntax.parseGeneral(words);
        terminal.startLogging(general.has(GeneralOptions.VERBOSE));
        List<String> rest = general.operands();
        boolean helpFirst = !rest.isEmpty() && rest.get(0).equals("help");
        Optional<String> name = rest.stream().skip(helpFirst ? 1 : 0).findFirst();
        if (name.isPresent()) {
            return run(command(name.get()), pluginFolders(general), helpFirst, words);
        } else if (general.has(GeneralOptions.VERSION)) {
            printVersion();
        } else if (helpFirst || general.has(GeneralOptions.HELP)) {
            terminal.print(out -> out.write(overview()));
        } else {
            throw new InputException("a command is needed\n" + overview());
        }
        return Exit.DONE;
    }

    private void printVersion() {
        terminal.println("mdp " + Version.current());
    }

    private Command command(String name) {
        for (Command command : commands) {
            if (command.usage().name().equals(name)) {
                return command;
            }
        }
        if (new File(name).isFile()) {
            throw new InputException("a command must come before the model, as in: mdp solve " + name);
        }
        throw InputException.unknown(
                "command",
                name,
                commands.stream().map(known -> known.usage().name()).toList());
    }

    private Exit run(Command command, List<Path> folders, boolean helpFirst, List<String> words) {
        Plugins plugins = Plugins.withFolders(folders, terminal::note);
        CommandSyntax syntax = new CommandSyntax(
                command.usage(), commands.stream().map(Command::usage).toList(), plugins);
        Arguments arguments =
                syntax.parse(helpFirst ? List.of(command.usage().name(), GeneralOptions.HELP.flag()) : words);
        if (arguments.has(GeneralOptions.VERSION)) {
            printVersion();
            return Exit.DONE;
        }
        if (arguments.has(GeneralOptions.HELP)) {
            terminal.print(out -> out.write(syntax.help(command.mostUsed())));
            return Exit.DONE;
        }
        Invocation invocation = new Invocation(words, arguments, folders, plugins, terminal, new FileRecord());
        Destinations.claim(syntax.options(), invocation);
        if (!arguments.has(QuestionOptions.POLICY)
                || Invocation.namesPlugin(arguments.text(QuestionOptions.POLICY).orElseThrow())) {
            invocation.noteUnused("no policy file is read", syntax.policyFileOptions());
        }
        return command.run(invocation);
    }

    private List<Path> pluginFolders(Arguments general) {
        List<Path> folders = new ArrayList<>();
        String flag = GeneralOptions.PLUGINS.flag();
        for (String folder : general.all(flag)) {
            if (folder.isEmpty() || !Files.isDirectory(Path.of(folder))) {
                throw new InputException(flag + ": there is no folder " + Words.quoted(folder));
            }
            folders.add(Path.of(folder));
        }
        folders.addAll(Plugins.folders(environment.getOrDefault("MDP_PLUGINS", "")));
        return folders;
    }

    private String overview() {
        Table list = new Table();
        for (Command command : commands) {
            list.row(command.usage().name(), command.usage().summary());
        }
        Table codes = new Table().alignRight(0);
        for (Exit exit : Exit.values()) {
            codes.row(Integer.toString(exit.code()), exit.meaning());
        }
        return """
                Usage: mdp COMMAND MODEL [options]

                The variance and higher moments of the return in Markov chains and decision processes.
                MODEL is a table, a matrix, or a PRISM, JANI, UMB or DRN file; - is standard input;
                plugin:ID is a model written in Java.

                Commands:
                %s
                Examples:
                  mdp solve examples/pump.csv
                  mdp validate examples/pump.csv --report pump.html
                  mdp solve examples/retry.prism --const N=5 --reward time --target delivered --min
                  mdp solve --help

                Exit codes:
                %s""".formatted(text(list), text(codes));
    }

    private static String text(Table table) {
        StringBuilder text = new StringBuilder();
        new TextDocument(line -> text.append(line).append('\n')).table(table);
        return text.toString();
    }
}
