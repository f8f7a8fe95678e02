package org.mdpmoments.solver.iterative;

import java.util.ArrayList;
import java.util.List;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.spi.MomentTable;

/** Turns the moments about each state's centre into its mean and central moments, in interval arithmetic. */
final class BoundedTable implements MomentTable {
    private static final double ROUNDING = 0x1p-48;

    private final MomentVectors moments;
    private final int order;

    BoundedTable(MomentVectors moments, int order) {
        this.moments = moments;
        this.order = order;
    }

    @Override
    public Moments at(int state) {
        double[] centres = moments.centres();
        Moment reach = reachProbability(state);
        Moment offset = Moment.around(0, centres[3 * state + 2]).divide(reach);
        List<Moment> aboutCentre = new ArrayList<>(List.of(offset));
        for (int k = 2; k <= order; k++) {
            aboutCentre.add(entry(moments.vector(k), state).divide(reach));
        }
        Moments shifted = Moments.ofRaw(aboutCentre);
        List<Moment> central = new ArrayList<>();
        for (int k = 2; k <= order; k++) {
            central.add(shifted.central(k));
        }
        Moment centre = Moment.around(centres[3 * state], Math.abs(centres[3 * state + 1]));
        return Moments.ofCentral(centre.add(offset), central);
    }

    @Override
    public Moment reachProbability(int state) {
        return moments.conditional ? entry(moments.vector(0), state) : Moment.ONE;
    }

    private static Moment entry(double[] vector, int state) {
        return Moment.around(vector[3 * state], Math.nextUp(Math.abs(vector[3 * state + 1]) + vector[3 * state + 2]));
    }

    boolean meets(int state, double precision) {
        return (!moments.conditional && clearlyMeets(state, precision))
                || at(state).meets(precision);
    }

    /**
     * Spares most states the objects of the full test. If every error is a small share of the spread, or of the mean
     * where there is no spread, then so is every width.
     */
    private boolean clearlyMeets(int state, double precision) {
        double mean = Math.abs(moments.centres()[3 * state]);
        double meanError = moments.centres()[3 * state + 2];
        if (order == 1) {
            return meanError + ROUNDING * mean <= precision * mean / 4;
        }
        double variance = moments.vector(2)[3 * state];
        double varianceError = moments.vector(2)[3 * state + 2];
        boolean spreads = variance > 2 * varianceError + 2 * meanError * meanError;
        if (!spreads && variance > varianceError) {
            return false;
        }
        double deviation = spreads ? Math.sqrt(variance) : 0;
        double share = Math.scalb(precision, -2 * order - 2);
        if (share < ROUNDING * order
                || meanError > (spreads ? share * deviation : mean == 0 ? 1e-30 : Math.min(1e-12, share * mean))) {
            return false;
        }
        double power = deviation;
        double meanPower = mean;
        for (int k = 2; k <= order; k++) {
            power *= deviation;
            meanPower *= mean;
            double value = Math.abs(moments.vector(k)[3 * state]);
            double error = moments.vector(k)[3 * state + 2] + (k % 2 == 1 ? ROUNDING * value : 0);
            double allowed = spreads ? share * power : mean == 0 ? 1e-30 : Math.min(1e-12, share * meanPower);
            if (!(error <= allowed && (spreads || value <= error) && meanPower + value < 1e250)) {
                return false;
            }
        }
        return true;
    }
}
