package org.mdpmoments.sim;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;

/** Order statistics from the bins of a sketch. Inside a bin the returns are taken to be evenly spaced. */
final class Ranks {
    /** With fewer returns in a tail, the normal law says nothing about their mean. */
    private static final int LEAST_TAIL = 10;

    private final List<Bin> bins;
    private final long[] upTo; // by bin: the returns in it and below it
    private final long size;

    Ranks(List<Bin> bins) {
        this.bins = bins;
        upTo = new long[bins.size()];
        long sum = 0;
        for (int i = 0; i < upTo.length; i++) {
            sum += bins.get(i).count();
            upTo[i] = sum;
        }
        size = sum;
    }

    List<Bin> bins() {
        return bins;
    }

    /** The interval runs between the ranks that the binomial law gives, so it holds for any distribution. */
    Interval quantile(double share) {
        long rank = BigDecimal.valueOf(share) // in doubles, 0.07 * 100 is above 7
                .multiply(BigDecimal.valueOf(size))
                .setScale(0, RoundingMode.CEILING)
                .longValue();
        int index = indexOf(rank);
        Bin bin = bins.get(index);
        double fromTop = (double) (upTo[index] - rank) / (double) Math.max(1, bin.count() - 1);
        double value = Math.max(bin.low(), bin.high() - fromTop * (bin.high() - bin.low()));
        double expected = share * (double) size;
        double margin = Interval.Z * Math.sqrt(expected * (1 - share));
        long low = (long) Math.floor(expected - margin);
        long high = (long) Math.ceil(expected + margin) + 1;
        return new Interval(
                value,
                low < 1 ? Double.NEGATIVE_INFINITY : bins.get(indexOf(low)).low(),
                high > size ? Double.POSITIVE_INFINITY : bins.get(indexOf(high)).high());
    }

    private int indexOf(long rank) {
        int found = Arrays.binarySearch(upTo, rank);
        return found >= 0 ? found : -found - 1;
    }

    /** The mean of a share at one end; its standard error is that of the excess over the quantile. */
    Interval tailMean(double share, boolean top) {
        double wanted = share * (double) size;
        long inside = Math.max(1, Math.min(size, (long) Math.ceil(wanted)));
        double edge = bins.get(indexOf(top ? size + 1 - inside : inside)).middle();
        double unit = Math.max(
                Double.MIN_NORMAL, Math.abs(bins.get(top ? bins.size() - 1 : 0).middle() - edge));
        double excess = 0;
        double squares = 0;
        double widths = 0;
        double left = wanted;
        for (int i = 0; i < bins.size() && left > 0; i++) {
            Bin bin = bins.get(top ? bins.size() - 1 - i : i);
            double taken = Math.min(left, (double) bin.count());
            double distance = (bin.middle() - edge) / unit;
            excess += taken * distance;
            squares += taken * distance * distance;
            widths += taken / wanted * (bin.high() - bin.low()) / 2;
            left -= taken;
        }
        double value = edge + excess / wanted * unit;
        double error = Math.sqrt(Math.max(0, squares - excess * excess / (double) size)) / wanted * unit;
        double margin = wanted < LEAST_TAIL ? Double.POSITIVE_INFINITY : Interval.Z * error + widths;
        return new Interval(value, value - margin, value + margin);
    }

    /** How many returns are less than the value. */
    long below(double value) {
        int low = 0;
        int high = bins.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (bins.get(middle).high() < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        if (low == bins.size()) {
            return size;
        }
        Bin bin = bins.get(low);
        double part = value <= bin.low() ? 0 : (value - bin.low()) / (bin.high() - bin.low());
        return upTo[low] - bin.count() + (long) Math.ceil(part * (double) (bin.count() - 1));
    }
}
