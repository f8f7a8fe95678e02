package org.mdpmoments.distribution.cell;

import org.jspecify.annotations.Nullable;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.solve.Moment;

/**
 * Scores in doubles, each with two running bounds of its own. The error covers rounding, and decides what counts as a
 * tie. The radius also covers what such ties may have lost; kept apart, it cannot feed on itself. A chance carries its
 * complement too, so that two chances near 1 are told apart as well as two near 0.
 */
final class FloatScores implements Cells.OfScores {
    private static final int ERROR = 1;
    private static final int RADIUS = 2;
    private static final int SIDE = 3;
    private static final double NEGLIGIBLE = 1e-270;

    private final int width;
    private final double[] data;
    private final double slope;

    private final @Nullable ResidueCells residues;

    FloatScores(int count, boolean chances, Rational slope, boolean provesTies) {
        width = chances ? 2 * SIDE : SIDE;
        data = new double[count * width];
        this.slope = slope.doubleValue();
        residues = provesTies ? new ResidueCells(count, 0, Rational.ONE, slope) : null;
    }

    @Override
    public void mix(int into, Mixture terms) {
        for (int side = 0; side < width; side += SIDE) {
            mixSide(into * width + side, side, terms);
        }
        if (residues != null) {
            residues.mix(into, terms, 0);
        }
    }

    private void mixSide(int into, int side, Mixture terms) {
        double[] weights = terms.weights.wide();
        double value = 0;
        double size = 0;
        double error = 0;
        double radius = 0;
        double anything = 0;
        for (int term = 0; term < terms.size; term++) {
            int at = terms.cell[term] * width + side;
            double weight = weights[2 * terms.weight[term]];
            double score = data[at];
            double magnitude = Math.abs(score);
            if (terms.extra[term] != 0 || slope != 0) {
                double sloped = slope * terms.span[term];
                score += terms.extra[term] + sloped;
                magnitude += Math.abs((double) terms.extra[term]) + Math.abs(sloped);
            }
            value += weight * score;
            size += weight * magnitude;
            error += weight * data[at + ERROR];
            radius += weight * data[at + RADIUS];
            anything += magnitude + data[at + RADIUS];
        }
        double slack = (terms.size + 8) * Rounding.UNIT + terms.weights.error();
        double added = slack * size;
        if (size < NEGLIGIBLE) { // Products that underflow are slow, and lose their relative accuracy.
            value = 0;
            added = anything == 0 ? 0 : 2 * NEGLIGIBLE;
        }
        data[into] = value;
        data[into + ERROR] = (error + added) * (1 + slack);
        data[into + RADIUS] = (radius + added) * (1 + slack);
    }

    @Override
    public void copy(int from, int into) {
        for (int i = 0; i < width; i++) {
            data[into * width + i] = data[from * width + i];
        }
        if (residues != null) {
            residues.copy(from, into);
        }
    }

    @Override
    public @Nullable ResidueCells residues() {
        return residues;
    }

    @Override
    public void clear(int cell) {
        set(cell, Moment.ZERO);
    }

    @Override
    public Comparison compare(int cell, int other, int order) {
        boolean certain = false;
        for (int side = 0; side < width; side += SIDE) {
            double lead = data[cell * width + side] - data[other * width + side];
            double error = data[cell * width + side + ERROR] + data[other * width + side + ERROR];
            if (Math.abs(lead) > error) {
                return Comparison.ofSign(side == 0 ? lead : -lead);
            }
            certain |= error == 0;
        }
        return certain || (residues != null && residues.agree(cell, other, 0)) ? Comparison.EQUAL : Comparison.UNSURE;
    }

    @Override
    public boolean cover(int chosen, int rival, boolean maximise) {
        boolean mayWin = true;
        for (int side = 0; side < width; side += SIDE) {
            int at = chosen * width + side;
            int other = rival * width + side;
            double lead = data[other] - data[at];
            double reach = (maximise == (side == 0) ? lead : -lead) + data[other + RADIUS];
            mayWin &= reach >= -data[at + RADIUS];
            if (reach > data[at + RADIUS]) {
                data[at + RADIUS] = reach + 4 * Rounding.UNIT * (Math.abs(lead) + data[other + RADIUS]);
            }
        }
        return mayWin;
    }

    @Override
    public void set(int cell, Moment score) {
        store(cell * width, score);
        if (width > SIDE) {
            store(cell * width + SIDE, Moment.ONE.subtract(score));
        }
        if (residues != null) {
            residues.set(cell, 0, ResidueCells.residue(score, 0));
        }
    }

    private void store(int at, Moment score) {
        data[at] = score.value();
        data[at + ERROR] = Enclosures.radius(score);
        data[at + RADIUS] = data[at + ERROR];
    }

    @Override
    public Moment score(int cell) {
        int at = cell * width;
        if (width > SIDE && data[at + SIDE + RADIUS] == 0) {
            return Moment.ONE;
        }
        return data[at + RADIUS] == 0 ? Moment.ZERO : Moment.around(data[at], data[at + RADIUS]);
    }

    @Override
    public void include(int cell, double score) {
        int at = cell * width;
        double distance = Math.abs(score - data[at]) * (1 + 4 * Rounding.UNIT);
        if (distance > data[at + RADIUS]) {
            double added = Math.nextUp(distance + data[at + RADIUS]);
            data[at + RADIUS] = distance;
            if (width > SIDE) {
                data[at + SIDE + RADIUS] += added;
            }
        }
    }
}
