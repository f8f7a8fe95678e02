package org.mdpmoments.app;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.List;
import java.util.Map;

/** The entry point of the {@code mdp} command. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        // The launchers know whether standard error is a terminal; Java cannot tell.
        Terminal terminal = new Terminal(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                Boolean.getBoolean("mdp.terminal"));
        System.exit(run(List.of(args), terminal, System.getenv()));
    }

    /** Runs one command line, and turns every failure into a message and an exit code. */
    static int run(List<String> words, Terminal terminal, Map<String, String> environment) {
        Exit exit;
        try {
            exit = new Dispatcher(terminal, environment).dispatch(words);
            terminal.finish();
        } catch (RuntimeException | Error e) {
            Failure failure = Failure.of(e);
            terminal.fail(failure.message(), e);
            exit = failure.exit();
        }
        return exit.code();
    }
}
