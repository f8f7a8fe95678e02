package org.mdpmoments.solve;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.mdpmoments.LimitException;
import org.mdpmoments.OptionName;
import org.mdpmoments.internal.FlatPassageModel;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.spi.Evaluator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tries evaluators in turn until one has an answer that leaves nothing open. How long fractions will grow cannot be known
 * beforehand, so where an estimate says that an exact evaluator is hopeless, it gets only a short time.
 */
final class Attempts<T extends Evaluation> {
    private static final Logger LOG = LoggerFactory.getLogger(Attempts.class);
    private static final long LEAST_SECONDS = 15;
    private static final long BRANCHES_PER_SECOND = 100_000;

    private final FlatPassageModel model;
    private final Solver.Settings settings;
    private final BiFunction<Evaluator, List<String>, T> attempt;

    /** An attempt takes the notes so far. */
    Attempts(FlatPassageModel model, Solver.Settings settings, BiFunction<Evaluator, List<String>, T> attempt) {
        this.model = model;
        this.settings = settings;
        this.attempt = attempt;
    }

    T run(List<Evaluator> inTurn) {
        List<String> notes = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        T unproven = null;
        for (int turn = 0; ; turn++) {
            Evaluator evaluator = inTurn.get(turn);
            boolean last = turn == inTurn.size() - 1;
            LOG.debug(
                    "solving {} states and {} branches with '{}'",
                    model.stateCount() - 1,
                    model.branchCount(),
                    evaluator.id());
            try {
                T result = turn > 0 && evaluator.isExact()
                        ? patiently(evaluator, new ArrayList<>(notes))
                        : attempt.apply(evaluator, new ArrayList<>(notes));
                if (last
                        || !(result instanceof Solution solution
                                && solution.openTies().isPresent())) {
                    return result;
                }
                unproven = result;
                announce(notes, "the evaluator '" + evaluator.id() + "' left ties open", inTurn.get(turn + 1), "");
            } catch (LimitException e) {
                failures.add(e.getMessage());
                if (last && unproven != null) {
                    return unproven;
                } else if (last) {
                    throw turn == 0 ? e : new LimitException(String.join("; and ", failures));
                }
                announce(
                        notes,
                        "the evaluator '" + evaluator.id() + "' gave up",
                        inTurn.get(turn + 1),
                        ": " + e.getMessage());
            }
        }
    }

    private void announce(List<String> notes, String what, Evaluator next, String why) {
        String note = what + ", so '" + next.id() + "' is tried" + why;
        LOG.info(note);
        notes.add(note);
        settings.progress().note(note);
    }

    private T patiently(Evaluator exact, List<String> notes) {
        if (EvaluatorChoice.exactIsBearable(model, settings.policyOrder())) {
            return attempt.apply(exact, notes);
        }
        long seconds = LEAST_SECONDS + model.branchCount() / BRANCHES_PER_SECOND;
        return Budget.usual()
                .withTime(Duration.ofSeconds(seconds))
                .runInTime(() -> attempt.apply(exact, notes))
                .orElseThrow(() -> new LimitException("exact fractions did not finish in " + seconds
                        + " s, and are likely to grow far too long; " + OptionName.of("evaluator", exact.id())
                        + " goes on without a limit"));
    }
}
