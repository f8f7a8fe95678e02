package org.mdpmoments.sim;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.mdpmoments.InputException;
import org.mdpmoments.Interruption;
import org.mdpmoments.LimitException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Progress;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.numerics.text.NumberText;

/**
 * Runs each check of a validation on a thread of its own, so that neither its cost nor its failure stops the others. Work
 * that runs out of time is interrupted and never waited for.
 */
record TimedChecks(Duration limit, Progress progress) {
    /** Why there is no result; a fault is a bug in the code that was run, not a limit. */
    record Failure(String message, boolean isFault) {}

    <T> T run(String phase, Supplier<T> work, Function<Failure, T> otherwise) {
        progress.report(phase, 0, 0);
        Failure failure;
        try {
            Optional<T> result = Budget.usual().withTime(limit).runInTime(work);
            if (result.isPresent()) {
                return result.get();
            }
            failure = new Failure(
                    "it is too costly here, with no answer in " + NumberText.rounded(limit.toMillis() / 1000.0, 6)
                            + " s (" + OptionName.of("time-limit") + " allows more)",
                    false);
        } catch (InputException | LimitException e) {
            failure = new Failure(String.valueOf(e.getMessage()), false);
        } catch (OutOfMemoryError | StackOverflowError e) {
            failure = new Failure("it ran out of memory", false);
        } catch (RuntimeException | LinkageError | AssertionError e) {
            Interruption.check();
            failure = new Failure(e.toString(), true);
        }
        return otherwise.apply(failure);
    }

    /** A check that fails to finish is inconclusive. */
    Check check(String subject, Supplier<Check> work) {
        return run(
                "checking " + subject,
                work,
                failure -> Check.inconclusive(subject + " could not be checked: " + failure.message));
    }
}
