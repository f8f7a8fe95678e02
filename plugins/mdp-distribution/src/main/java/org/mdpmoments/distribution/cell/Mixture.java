package org.mdpmoments.distribution.cell;

/**
 * The outcomes of one choice, gathered for {@link Cells#mix}: each has a weight, pays something, and goes on as a cell
 * says. The weights sum to 1. It is refilled for every choice.
 */
public final class Mixture {
    Weights weights = Weights.CERTAIN;
    Pay[] pays = {};
    boolean discounted;
    int size;
    int[] cell = new int[8];
    int[] weight = new int[8];
    int[] pay = new int[8];
    long[] extra = new long[8];
    long[] span = new long[8];

    /** Empties it, for at most this many terms, whose weights and pays are positions in these tables. */
    public void begin(Weights weightTable, Pay[] payTable, boolean isDiscounted, int most) {
        if (weights != weightTable || pays != payTable) {
            weights = weightTable;
            pays = payTable;
        }
        discounted = isDiscounted;
        size = 0;
        if (most > cell.length) {
            cell = new int[most];
            weight = new int[most];
            pay = new int[most];
            extra = new long[most];
            span = new long[most];
        }
    }

    /** A term's score is its cell's, plus {@code bonus}, plus {@code layers} times the slope of the scores. */
    public void add(int next, int weightIndex, int payIndex, long bonus, long layers) {
        int term = size++;
        cell[term] = next;
        weight[term] = weightIndex;
        pay[term] = payIndex;
        extra[term] = bonus;
        span[term] = layers;
    }
}
