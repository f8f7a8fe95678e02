package org.mdpmoments.app;

import java.util.List;
import java.util.Set;

/** One of the things that {@code mdp} does. */
interface Command {
    /**
     * What help says about a command.
     *
     * @param operands the names of the arguments that follow it
     * @param examples command lines, each after a comment on what it does
     */
    record Usage(String name, List<String> operands, String summary, Set<Option> options, String examples) {}

    Usage usage();

    Exit run(Invocation invocation);
}
