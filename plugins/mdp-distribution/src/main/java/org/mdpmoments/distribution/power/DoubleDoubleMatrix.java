package org.mdpmoments.distribution.power;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mdpmoments.Interruption;
import org.mdpmoments.numerics.linear.DoubleDouble;

/** A linear map held as the images of the first unit vector of each block, without their zeros. */
public final class DoubleDoubleMatrix implements LinearMap {
    /** Products of entries must not underflow, and what is dropped must stay negligible over 2^60 steps. */
    private static final double LEAST = 1e-240;

    private final int block;
    private final int[][] places;
    private final double[][] entries;
    private final double entryError;

    /** Takes the image of each unit vector, on all cores, and the relative error of their entries. */
    public DoubleDoubleMatrix(int size, IntFunction<double[]> imageOf, double entryError) {
        this(size, 1, imageOf, entryError);
    }

    DoubleDoubleMatrix(int size, int block, IntFunction<double[]> imageOf, double entryError) {
        this.block = block;
        this.entryError = entryError;
        places = new int[size / block][];
        entries = new double[size / block][];
        Interruption.check();
        IntStream units = IntStream.range(0, places.length);
        (size < 64 ? units : units.parallel()).forEach(unit -> store(unit, imageOf.apply(unit * block)));
    }

    private void store(int unit, double[] image) {
        // By rising power, so that a shifted image can stop at the first entry that falls off its block.
        places[unit] = IntStream.range(0, size())
                .map(i -> i % places.length * block + i / places.length)
                .filter(i -> !(Math.abs(image[2 * i]) < LEAST))
                .toArray();
        entries[unit] = new double[2 * places[unit].length];
        Arrays.setAll(entries[unit], at -> image[2 * places[unit][at / 2] + at % 2]);
    }

    /** The vector that is 1 in one place. */
    public static double[] unit(int size, int place) {
        double[] vector = new double[2 * size];
        vector[2 * place] = 1;
        return vector;
    }

    /** Adds a product to the entry of a vector at a place; {@code scratch} is overwritten. */
    public static void addProduct(double[] sum, int place, double high, double low, DoubleDouble scratch) {
        scratch.multiply(high, low);
        scratch.add(sum[2 * place], sum[2 * place + 1]);
        sum[2 * place] = scratch.hi;
        sum[2 * place + 1] = scratch.lo;
    }

    @Override
    public int size() {
        return places.length * block;
    }

    @Override
    public int block() {
        return block;
    }

    @Override
    public double[] apply(double[] vector) {
        double[] image = new double[vector.length];
        DoubleDouble term = new DoubleDouble();
        for (int unit = 0; unit < places.length; unit++) {
            int[] to = places[unit];
            int count = to.length;
            for (int shift = 0; shift < block; shift++) {
                while (shift > 0 && count > 0 && to[count - 1] % block + shift >= block) {
                    count--;
                }
                int from = 2 * (unit * block + shift);
                for (int i = Math.abs(vector[from]) < LEAST ? count : 0; i < count; i++) {
                    term.set(entries[unit][2 * i], entries[unit][2 * i + 1]);
                    addProduct(image, to[i] + shift, vector[from], vector[from + 1], term);
                }
            }
        }
        return image;
    }

    @Override
    public double error() {
        return entryError + (size() + 1) * DoubleDouble.EPSILON;
    }

    DoubleDoubleMatrix squared() {
        return new DoubleDoubleMatrix(size(), block, place -> apply(apply(unit(size(), place))), 2 * error());
    }
}
