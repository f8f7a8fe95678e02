package org.mdpmoments.app;

import java.util.List;
import java.util.Set;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** {@code mdp completion}. */
final class CompletionCommand implements Command {
    @Override
    public Usage usage() {
        return new Usage(
                "completion",
                List.of(),
                "Print a script that completes commands and options in bash and zsh.",
                Set.of(),
                """
                # For this shell; put the line in ~/.bashrc or ~/.zshrc to keep it
                source <(mdp completion)
                """);
    }

    @Override
    public Exit run(Invocation invocation) {
        CommandLine root = new CommandLine(CommandSpec.create().name("mdp"));
        for (Command command : Dispatcher.commands()) {
            root.addSubcommand(new Syntax(command.usage(), invocation.plugins()).commandLine(false));
        }
        invocation.terminal().print(out -> out.write(AutoComplete.bash("mdp", root)));
        return Exit.DONE;
    }
}
