package org.mdpmoments.theory.identity;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import org.mdpmoments.Interruption;

/**
 * Solves x = Ax + b modulo a prime by sparse elimination, always taking the unknown that can cause the least fill
 * (Markowitz). An acyclic system costs about its size; one that fills in costs up to the cube. The
 * shared factors work in 62 bits, and the test needs a prime of more than 80.
 */
final class ModularSystem {
    private final Residues field;
    private final Map<Integer, Row> rows = new HashMap<>();

    private static final class Row {
        final Map<Row, BigInteger> terms = new HashMap<>();
        final Set<Row> users = new HashSet<>();
        BigInteger value = BigInteger.ZERO; // b, and at the end x
        boolean eliminated;

        long fill() {
            return (long) terms.size() * users.size();
        }
    }

    private record Pivot(Row row, long fill) implements Comparable<Pivot> {
        @Override
        public int compareTo(Pivot other) {
            return Long.compare(fill, other.fill);
        }
    }

    ModularSystem(Residues field) {
        this.field = field;
    }

    void addTerm(int unknown, int other, BigInteger coefficient) {
        addTerm(row(unknown), row(other), coefficient);
    }

    private void addTerm(Row row, Row other, BigInteger coefficient) {
        row.terms.merge(other, coefficient, field::add);
        other.users.add(row);
    }

    void setConstant(int unknown, BigInteger value) {
        row(unknown).value = value;
    }

    private Row row(int unknown) {
        return rows.computeIfAbsent(unknown, unused -> new Row());
    }

    /** Throws an {@link ArithmeticException} if a pivot is zero. */
    void solve() {
        PriorityQueue<Pivot> pivots = new PriorityQueue<>();
        rows.values().forEach(row -> pivots.add(new Pivot(row, row.fill())));
        Deque<Row> lastFirst = new ArrayDeque<>();
        while (!pivots.isEmpty()) {
            Interruption.check();
            Pivot pivot = pivots.remove();
            Row row = pivot.row;
            if (!row.eliminated && pivot.fill == row.fill()) {
                eliminate(row);
                lastFirst.push(row);
                row.users.forEach(user -> pivots.add(new Pivot(user, user.fill())));
                row.terms.keySet().forEach(used -> pivots.add(new Pivot(used, used.fill())));
            }
        }
        for (Row row : lastFirst) {
            row.terms.forEach((used, factor) -> row.value = field.add(row.value, field.multiply(factor, used.value)));
        }
    }

    private void eliminate(Row row) {
        row.eliminated = true;
        BigInteger loop = row.terms.remove(row);
        if (loop != null) {
            row.users.remove(row);
            BigInteger factor = field.reciprocal(BigInteger.ONE.subtract(loop));
            row.terms.replaceAll((used, coefficient) -> field.multiply(coefficient, factor));
            row.value = field.multiply(row.value, factor);
        }
        row.terms.keySet().forEach(used -> used.users.remove(row));
        for (Row user : row.users) {
            Interruption.check();
            BigInteger factor = Objects.requireNonNull(user.terms.remove(row));
            user.value = field.add(user.value, field.multiply(factor, row.value));
            row.terms.forEach((used, coefficient) -> addTerm(user, used, field.multiply(factor, coefficient)));
        }
    }

    BigInteger value(int unknown) {
        return row(unknown).value;
    }
}
