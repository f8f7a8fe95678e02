package org.mdpmoments.numerics.linear;

/** Dense operations on the first {@code size} entries of arrays. */
public final class Vectors {
    private Vectors() {}

    /** The sum of a[offset + i] b[i] over a range of i. */
    static double dot(double[] a, int offset, double[] b, int from, int to) {
        // The JIT may not reorder a floating-point sum, so several are kept to hide its latency.
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = from;
        for (; i + 3 < to; i += 4) {
            first += a[offset + i] * b[i];
            second += a[offset + i + 1] * b[i + 1];
            third += a[offset + i + 2] * b[i + 2];
            fourth += a[offset + i + 3] * b[i + 3];
        }
        for (; i < to; i++) {
            first += a[offset + i] * b[i];
        }
        return first + second + third + fourth;
    }

    /** The sum of weight[i] a[i] b[i]. */
    static double dot(double[] weight, double[] a, double[] b) {
        double even = 0;
        double odd = 0;
        int i = 0;
        for (; i + 1 < weight.length; i += 2) {
            even += weight[i] * a[i] * b[i];
            odd += weight[i + 1] * a[i + 1] * b[i + 1];
        }
        return even + odd + (i < weight.length ? weight[i] * a[i] * b[i] : 0);
    }

    public static void addScaled(double[] into, double factor, double[] other, int size) {
        for (int i = 0; i < size; i++) {
            into[i] += factor * other[i];
        }
    }

    public static void scale(double[] vector, double factor, int size) {
        for (int i = 0; i < size; i++) {
            vector[i] *= factor;
        }
    }

    /** The greatest magnitude; not a number if any entry is not. */
    public static double largest(double[] vector, int size) {
        // Magnitudes order as their bits do, and that maximum is much the cheaper.
        long largest = 0;
        for (int i = 0; i < size; i++) {
            long bits = Double.doubleToRawLongBits(vector[i]) & Long.MAX_VALUE;
            if (bits > largest) {
                largest = bits;
            }
        }
        return Double.longBitsToDouble(largest);
    }
}
