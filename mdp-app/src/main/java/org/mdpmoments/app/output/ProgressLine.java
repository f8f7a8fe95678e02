package org.mdpmoments.app.output;

import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Progress;
import org.mdpmoments.numerics.text.NumberText;

/** One line on a terminal that is redrawn while long work goes on. Short work never shows it. */
final class ProgressLine implements Progress {
    private static final long QUIET_MILLIS = 700;
    private static final long REDRAW_MILLIS = 150;
    private static final int WIDEST = 78;

    private final PrintWriter err; // also the lock for drawing
    private final long began = System.nanoTime();
    private volatile @Nullable Step step;
    private boolean stopped;
    private int drawn;

    private record Step(String phase, long done, long total) {}

    ProgressLine(PrintWriter err) {
        this.err = err;
        Thread painter = new Thread(this::redrawUntilStopped, "progress");
        painter.setDaemon(true);
        painter.start();
    }

    @Override
    public void report(String phase, long done, long total) {
        step = new Step(phase, done, total);
    }

    private void redrawUntilStopped() {
        try {
            Thread.sleep(QUIET_MILLIS);
            while (redraw()) {
                Thread.sleep(REDRAW_MILLIS);
            }
        } catch (InterruptedException | OutOfMemoryError e) {
            // The working thread reports what matters.
            stop();
        }
    }

    private boolean redraw() {
        synchronized (err) {
            Step now = step;
            if (!stopped && now != null) {
                String amount = now.total > 0
                        ? ": " + (int) (100.0 * now.done / now.total) + "%"
                        : now.done > 0 ? ": " + NumberText.grouped(now.done) : "";
                String line = "[" + (System.nanoTime() - began) / 1_000_000_000 + " s] " + now.phase + amount;
                line = line.substring(0, Math.min(line.length(), WIDEST));
                err.append('\r')
                        .append(line)
                        .append(" ".repeat(Math.max(0, drawn - line.length())))
                        .flush();
                drawn = line.length();
            }
            return !stopped;
        }
    }

    void erase() {
        synchronized (err) {
            if (drawn > 0) {
                err.append('\r').append(" ".repeat(drawn)).append('\r').flush();
                drawn = 0;
            }
        }
    }

    void stop() {
        synchronized (err) {
            stopped = true;
            erase();
        }
    }
}
