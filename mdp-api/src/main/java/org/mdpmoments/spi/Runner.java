package org.mdpmoments.spi;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.mdpmoments.InputException;

/** Runs independent pieces of work, such as the points of a sweep or the blocks of a simulation. */
public interface Runner extends Plugin {
    /**
     * Runs pieces 0 to {@code pieces - 1}, starting them roughly in that order, and returns when all are received.
     *
     * <p>The receiver gets each result with its piece's number as soon as it is there: exactly once, in any order, on
     * the calling thread. An exception from a piece or from the receiver stops the rest, and is thrown from here as
     * it is. An interrupt does the same with a {@link java.util.concurrent.CancellationException}.
     *
     * @param threads how many pieces may run at once on this machine; a cluster follows its own settings
     */
    <R extends Serializable> void run(Work<R> work, int pieces, int threads, ObjIntConsumer<R> receiver);

    /** The default, with the id {@code threads}: threads of this process. It serialises nothing. */
    static Runner threads() {
        return new ThreadRunner();
    }

    /** The default, then the installed runners. */
    static List<Runner> all(Plugins plugins) {
        List<Runner> all = new ArrayList<>(List.of(threads()));
        all.addAll(plugins.all(Runner.class));
        return List.copyOf(all);
    }

    /** The runner with this id; an unknown id is an error that lists them. The default needs no look-up. */
    static Runner get(Plugins plugins, String id) {
        if (id.equals(ThreadRunner.ID)) {
            return threads();
        }
        List<Runner> all = all(plugins);
        return all.stream()
                .filter(runner -> runner.id().equals(id))
                .findFirst()
                .orElseThrow(() -> InputException.unknown(
                        "runner", id, all.stream().map(Runner::id).toList()));
    }
}
