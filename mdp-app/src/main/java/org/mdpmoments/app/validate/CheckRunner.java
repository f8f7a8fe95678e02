package org.mdpmoments.app.validate;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.mdpmoments.Interruption;
import org.mdpmoments.Progress;
import org.mdpmoments.app.cli.Invocation;
import org.mdpmoments.app.option.Option;
import org.mdpmoments.app.output.Exit;
import org.mdpmoments.app.output.Failure;
import org.mdpmoments.internal.TimeLimit;
import org.mdpmoments.numerics.text.NumberText;

/** Runs one check of a validation, so that neither its cost nor its failure stops the others. */
record CheckRunner(Duration limit, boolean limitWasGiven, Progress progress) {
    static final Option TIME_LIMIT = Option.of(
            Option.Group.METHOD,
            "--time-limit",
            "SECONDS",
            "How long to wait for each further check (default: 20, or 5).");

    private static final Duration DEFAULT = Duration.ofSeconds(20);
    private static final Duration BRIEF = Duration.ofSeconds(5);

    static CheckRunner of(Invocation invocation) {
        return new CheckRunner(
                invocation.arguments().seconds(TIME_LIMIT).orElse(DEFAULT),
                invocation.has(TIME_LIMIT),
                invocation.terminal().progress());
    }

    /** For a check that the verdict does not need. */
    CheckRunner brief() {
        return limitWasGiven ? this : new CheckRunner(BRIEF, false, progress);
    }

    /** The work is interrupted when its time is up. */
    <T> T run(String phase, Supplier<T> work, Function<Failure, T> otherwise) {
        progress.report(phase, 0, 0);
        Failure failure;
        try {
            Optional<T> result = TimeLimit.run(work, limit);
            if (result.isPresent()) {
                return result.get();
            }
            failure = new Failure(
                    Exit.LIMIT,
                    "it is too costly here, with no answer in " + NumberText.rounded(limit.toMillis() / 1000.0, 6)
                            + " s (--time-limit allows more)");
        } catch (RuntimeException | LinkageError | AssertionError | VirtualMachineError e) {
            Interruption.check();
            Failure known = Failure.of(e);
            failure = known.exit() == Exit.INTERNAL_ERROR ? new Failure(known.exit(), e.toString()) : known;
        }
        return otherwise.apply(failure);
    }
}
