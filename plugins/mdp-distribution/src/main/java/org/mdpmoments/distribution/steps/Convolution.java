package org.mdpmoments.distribution.steps;

import org.mdpmoments.Interruption;
import org.mdpmoments.distribution.chain.LatticePayment;
import org.mdpmoments.distribution.layer.Rounding;

/** Adds the random parts of a pay to a row of amounts, and accounts for the work, the error and what it leaves out. */
final class Convolution {
    private final double least;
    private final Row[] scratch = {new Row(), new Row()};
    private double operations;
    private double dropped;
    private double error;

    /** Chances below the least are left out. */
    Convolution(double least) {
        this.least = least;
    }

    /** The row after the parts, valid until the next call. There is at least one part. */
    Row spread(Row source, long from, long to, LatticePayment pay) {
        Row row = source;
        double added = 0;
        for (int i = 0; i < pay.parts().size(); i++) {
            Row into = scratch[i % 2];
            into.clear();
            long low = i == 0 ? from : row.low();
            long high = i == 0 ? to : row.high();
            if (low <= high && pay.parts().get(i) instanceof LatticePayment.Table table) {
                added += convolve(row, low, high, table, into);
            } else if (low <= high && pay.parts().get(i) instanceof LatticePayment.Geometric geometric) {
                added += filter(row, low, high, geometric, into);
            }
            row = into;
        }
        error = Math.max(error, added);
        return row;
    }

    private double convolve(Row row, long low, long high, LatticePayment.Table table, Row into) {
        Interruption.check();
        double mass = row.sum(low, high);
        for (int i = 0; i < table.jump().length; i++) {
            double chance = table.probability()[i];
            if (chance * mass < least) {
                dropped += chance * mass;
            } else {
                into.add(row, low, high, table.jump()[i], chance);
                operations += high - low + 8;
            }
        }
        return table.error() + (table.jump().length + 2) * Rounding.UNIT;
    }

    private double filter(Row row, long low, long high, LatticePayment.Geometric geometric, Row into) {
        double stay = geometric.stay().doubleValue();
        double carried = 0;
        long position = geometric.direction() > 0 ? low : high;
        for (; (low <= position && position <= high) || carried >= least; position += geometric.direction()) {
            carried += low <= position && position <= high ? row.get(position) : 0;
            into.add(position, carried * (1 - stay));
            carried *= stay;
        }
        dropped += carried;
        operations += 5.0 * into.width();
        return 2.0 * (into.width() + 2) * Rounding.UNIT;
    }

    double operations() {
        return operations;
    }

    double dropped() {
        return dropped;
    }

    /** The largest error that one call has added since this was last asked. */
    double takeError() {
        double largest = error;
        error = 0;
        return largest;
    }
}
