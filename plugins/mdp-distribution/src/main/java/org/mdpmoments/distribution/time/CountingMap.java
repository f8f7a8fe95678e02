package org.mdpmoments.distribution.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.distribution.power.DoubleDoubleMatrix;
import org.mdpmoments.distribution.power.LinearMap;
import org.mdpmoments.numerics.linear.DoubleDouble;

/**
 * One step of a chain that also counts some of its moves, on a power series in that count for each node. A step takes the
 * timed moves, and then follows the immediate ones, which lead on from nodes in which no mass stays.
 */
final class CountingMap implements LinearMap {
    private final int nodes;
    private final int block;
    private final List<Move> timed = new ArrayList<>();
    private final List<Move> immediate = new ArrayList<>();

    private record Move(int from, int to, int counted, double high, double low) {}

    /** Keeps the counts below {@code block}. */
    CountingMap(int nodes, int block) {
        this.nodes = nodes;
        this.block = block;
    }

    void addTimed(int from, int to, Rational weight) {
        timed.add(move(from, to, 0, weight));
    }

    /** A move that is not counted must lead to a node where mass stays. */
    void addImmediate(int from, int to, boolean counted, Rational weight) {
        immediate.add(move(from, to, counted ? 1 : 0, weight));
    }

    private static Move move(int from, int to, int counted, Rational weight) {
        double[] pair = DoubleDouble.pairs(List.of(weight));
        return new Move(from, to, counted, pair[0], pair[1]);
    }

    /** The vector of these chances at the count 0, after the immediate moves. */
    double[] start(Map<Integer, Rational> chances, IntUnaryOperator entry) {
        double[] vector = new double[2 * size()];
        chances.forEach((node, chance) -> DoubleDouble.store(chance, vector, 2 * entry.applyAsInt(node) * block));
        return settle(vector);
    }

    /** The sum of the coefficients at one count, over the nodes from one up to another. */
    double sum(double[] vector, int firstNode, int endNode, int count) {
        return IntStream.range(firstNode, endNode)
                .mapToDouble(node -> vector[2 * (node * block + count)])
                .sum();
    }

    @Override
    public int size() {
        return nodes * block;
    }

    @Override
    public int block() {
        return block;
    }

    @Override
    public double[] apply(double[] vector) {
        double[] image = new double[vector.length];
        DoubleDouble term = new DoubleDouble();
        for (Move move : timed) {
            for (int count = 0; count < block; count++) {
                take(move, count, vector, image, term);
            }
        }
        return settle(image);
    }

    private double[] settle(double[] vector) {
        DoubleDouble term = new DoubleDouble();
        for (int count = 0; count < block; count++) {
            for (Move move : immediate) {
                take(move, count, vector, vector, term);
            }
        }
        immediate.forEach(move -> Arrays.fill(vector, 2 * move.from * block, 2 * (move.from + 1) * block, 0));
        return vector;
    }

    private void take(Move move, int count, double[] from, double[] into, DoubleDouble term) {
        int at = 2 * (move.from * block + count);
        if (from[at] > Rounding.NEGLIGIBLE && count + move.counted < block) {
            term.set(from[at], from[at + 1]);
            DoubleDoubleMatrix.addProduct(into, move.to * block + count + move.counted, move.high, move.low, term);
        }
    }

    @Override
    public double error() {
        return (timed.size() + 2 + (block + 1.0) * (immediate.size() + 2)) * DoubleDouble.EPSILON;
    }
}
