package org.mdpmoments.report.text;

/** The names that the terminal and the pages share. */
public final class Quantities {
    public static final String REACH_PROBABILITY = "P(target reached)";
    public static final int NAMED_ORDERS = 4;

    private Quantities() {}

    /** What an order decides between actions that tie on the lower ones. */
    public static String order(int order) {
        return switch (order) {
            case 1 -> "mean";
            case 2 -> "variance";
            case 3 -> "skewness";
            case 4 -> "kurtosis";
            default -> "central moment " + order;
        };
    }

    /** The mean, or the central moment of a higher order. */
    public static String moment(int order) {
        return order <= 2 ? order(order) : "central moment " + order;
    }

    /** The cell under "decided by". The rivals are the actions that tied up to the order before. */
    public static String decidedBy(int order, String rivals) {
        return order == 1
                ? order(1)
                : order(order) + (order <= NAMED_ORDERS ? " (order " + order + ")" : "") + ", over " + rivals;
    }
}
