package org.mdpmoments.distribution.walk;

import java.math.BigDecimal;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.layer.Rounding;

/**
 * Makes a table whose chances sum to exactly 1 and lean one way, from a distribution function that is known to a
 * relative margin. Each tail is taken from its own side, so that it stays accurate however small it is.
 */
final class CumulativeTable {
    private final double[] tail; // at the edge before each cell and after the last
    private final boolean up;
    private final double margin;
    private int middle; // the cell whose lower edge holds the lower tail, and whose upper edge the upper tail

    CumulativeTable(int cells, boolean up, double margin) {
        tail = new double[cells + 1];
        this.up = up;
        this.margin = margin;
    }

    /** Takes the chances on either side of a cell's upper edge, cell by cell. Past the last cell nothing is left. */
    void set(int cell, double atMost, double above) {
        if (cell + 2 == tail.length) {
            return;
        }
        boolean lower = middle == cell && atMost < 0.5;
        middle += lower ? 1 : 0;
        double value = (lower ? atMost : above) * (lower == up ? 1 - margin : 1 + margin);
        tail[cell + 1] = value < Rounding.NEGLIGIBLE ? 0 : value;
    }

    /**
     * The table, without its empty cells.
     *
     * @param truth the chances that the cells stand for, or 0 where they stand for none
     */
    LatticePayment.Table build(long[] jump, IntToDoubleFunction truth, double truthError) {
        makeMonotone();
        int[] cells = IntStream.range(0, jump.length)
                .filter(cell -> cell == middle || tail[cell] != tail[cell + 1])
                .toArray();
        long[] kept = new long[cells.length];
        double[] probability = new double[cells.length];
        double error = 0;
        for (int i = 0; i < cells.length; i++) {
            int cell = cells[i];
            kept[i] = jump[cell];
            probability[i] = cell == middle ? exact(cell).doubleValue() : Math.abs(tail[cell + 1] - tail[cell]);
            if (truth.applyAsDouble(cell) > 1e-185) {
                double ratio = Math.abs(Math.log(probability[i] / truth.applyAsDouble(cell)));
                error = Math.max(error, ratio + 2 * truthError);
            }
        }
        return new LatticePayment.Table(kept, probability, i -> exact(cells[i]), error);
    }

    /** Moves a tail only the way that it already leans. */
    private void makeMonotone() {
        int last = tail.length - 1;
        for (int i = 1; i < last; i++) {
            int edge = up ? last - i : i;
            int before = up ? edge + 1 : edge - 1;
            if ((edge <= middle) == (before <= middle)) {
                boolean shrinks = (edge <= middle) == up;
                tail[edge] = shrinks ? Math.min(tail[edge], tail[before]) : Math.max(tail[edge], tail[before]);
            }
        }
    }

    private Rational exact(int cell) {
        BigDecimal before = new BigDecimal(tail[cell]);
        BigDecimal after = new BigDecimal(tail[cell + 1]);
        return Rational.of(
                cell == middle
                        ? BigDecimal.ONE.subtract(before).subtract(after)
                        : after.subtract(before).abs());
    }
}
