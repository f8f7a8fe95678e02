package org.mdpmoments.distribution.steps;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.mdpmoments.OptionName;
import org.mdpmoments.distribution.tail.Histogram;
import org.mdpmoments.numerics.settings.Budget;

/** Masses at a range of positions, which grows either way. */
public final class Row {
    private double[] cells = new double[0];
    private long origin; // the position of the first cell
    private long low = 1;
    private long high;

    long low() {
        return low;
    }

    /** Included in the range. */
    long high() {
        return high;
    }

    long width() {
        return high - low + 1;
    }

    boolean isEmpty() {
        return low > high;
    }

    int capacity() {
        return cells.length;
    }

    double get(long position) {
        return cells[(int) (position - origin)];
    }

    void add(long position, double mass) {
        cover(position, position);
        cells[(int) (position - origin)] += mass;
    }

    void add(Row source, long shift, double share) {
        if (!source.isEmpty()) {
            add(source, source.low, source.high, shift, share);
        }
    }

    /** Adds a share of another's masses from one position to another, both included, moved by a shift. */
    void add(Row source, long from, long to, long shift, double share) {
        cover(from + shift, to + shift);
        double[] read = source.cells;
        double[] written = cells;
        int first = (int) (from - source.origin);
        int distance = (int) (from + shift - origin) - first;
        int end = (int) (to - source.origin) + 1;
        for (int i = first; i < end; i++) {
            written[i + distance] += share * read[i];
        }
    }

    private void cover(long from, long to) {
        long least = isEmpty() ? from : Math.min(low, from);
        long most = isEmpty() ? to : Math.max(high, to);
        if (least < origin || most >= origin + cells.length) {
            long needed = most - least + 1;
            double[] old = cells;
            if (!isEmpty() || needed > cells.length) {
                Budget.usual()
                        .require(0, 48.0 * needed, "one row of amounts", "give a coarser " + OptionName.of("unit"));
                cells = new double[(int) (needed + needed / 2 + 2)];
            }
            long moved = least - (cells.length - needed) / 2;
            if (!isEmpty()) {
                System.arraycopy(old, (int) (low - origin), cells, (int) (low - moved), (int) width());
            }
            origin = moved;
        }
        low = least;
        high = most;
    }

    /** Four cells at a time, since each addition to one sum must wait for the last. */
    double sum(long from, long to) {
        double sum = 0;
        int end = (int) (to - origin);
        int i = (int) (from - origin);
        for (; i + 3 <= end; i += 4) {
            sum += (cells[i] + cells[i + 1]) + (cells[i + 2] + cells[i + 3]);
        }
        for (; i <= end; i++) {
            sum += cells[i];
        }
        return sum;
    }

    /** Drops the masses below a limit from both ends, and returns their sum. */
    double trim(double limit) {
        double dropped = 0;
        for (; low <= high && get(low) < limit; low++) {
            dropped += take(low);
        }
        for (; low <= high && get(high) < limit; high--) {
            dropped += take(high);
        }
        return dropped;
    }

    private double take(long position) {
        double mass = get(position);
        cells[(int) (position - origin)] = 0;
        return mass;
    }

    Histogram histogram() {
        Histogram histogram = new Histogram();
        LongStream.rangeClosed(low, high).forEach(position -> histogram.add(get(position)));
        return histogram;
    }

    void clear() {
        if (!isEmpty()) {
            Arrays.fill(cells, (int) (low - origin), (int) (high - origin) + 1, 0);
            low = high + 1;
        }
    }
}
