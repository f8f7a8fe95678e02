package org.mdpmoments.distribution.tail;

import java.util.Arrays;
import org.mdpmoments.distribution.layer.Rounding;

/** Chances at the points 0, 1, 2, ..., with running sums from both ends kept for every block of them. */
public final class Histogram {
    private static final int BLOCK = 64;

    private double[] chances = new double[BLOCK];
    private double[] fromBelow = new double[4]; // mass before each block, and its shortfall at the block's first point
    private double[] fromAbove = new double[0]; // mass after each block, and its excess at the block's last point
    private int size;
    private int summedFromAbove = -1;
    private double mass;
    private double shortfall;

    public void add(double chance) {
        if (size == chances.length) {
            chances = Arrays.copyOf(chances, size + size / 2);
            fromBelow = Arrays.copyOf(fromBelow, 2 * (chances.length / BLOCK + 1));
        }
        if (size % BLOCK == 0) {
            fromBelow[2 * (size / BLOCK)] = mass;
            fromBelow[2 * (size / BLOCK) + 1] = shortfall;
        }
        chances[size++] = chance;
        mass += chance;
        shortfall += mass;
    }

    public int size() {
        return size;
    }

    /** The error that {@link #at} adds. */
    public double error() {
        return 2.0 * (size + 2) * Rounding.UNIT;
    }

    /** The measure of these chances alone, at any point. */
    public double at(Measure measure, long point) {
        if (measure.isUpper() ? point >= size - 1 : point < 0) {
            return 0;
        }
        if (point >= size) {
            return measure.isChance() ? mass : shortfall + (point - size) * mass;
        }
        if (point < 0) {
            return measure.isChance() ? mass : at(measure, 0) - point * mass;
        }
        return measure.isUpper() ? upper(measure, (int) point) : lower(measure, (int) point);
    }

    private double lower(Measure measure, int point) {
        double before = fromBelow[2 * (point / BLOCK)];
        double sum = fromBelow[2 * (point / BLOCK) + 1];
        for (int i = point - point % BLOCK; i < point; i++) {
            before += chances[i];
            sum += before;
        }
        return measure.isChance() ? before + chances[point] : sum;
    }

    private double upper(Measure measure, int point) {
        if (summedFromAbove != size) {
            sumFromAbove();
        }
        double after = fromAbove[2 * (point / BLOCK)];
        double sum = fromAbove[2 * (point / BLOCK) + 1];
        for (int i = Math.min(size - 1, point | (BLOCK - 1)); i > point; i--) {
            after += chances[i];
            sum += after;
        }
        return measure.isChance() ? after : sum;
    }

    private void sumFromAbove() {
        summedFromAbove = size;
        fromAbove = new double[fromBelow.length];
        double after = 0;
        double excess = 0;
        for (int i = size - 1; i >= 0; i--) {
            if (i % BLOCK == BLOCK - 1) {
                fromAbove[2 * (i / BLOCK)] = after;
                fromAbove[2 * (i / BLOCK) + 1] = excess;
            }
            after += chances[i];
            excess += after;
        }
    }
}
