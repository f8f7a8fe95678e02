package org.mdpmoments.numerics.store;

import java.util.Arrays;
import org.mdpmoments.Rational;

/** Pascal's triangle, grown on demand. */
public final class Binomials {
    @SuppressWarnings("VolatileArrayField") // The array is replaced whole and never written after it is published.
    private static volatile Rational[][] rows = {{Rational.ONE}};

    private Binomials() {}

    public static Rational exact(int n, int k) {
        Rational[][] known = rows;
        return (n < known.length ? known : grow(n))[n][k];
    }

    private static synchronized Rational[][] grow(int n) {
        Rational[][] grown = Arrays.copyOf(rows, Math.max(rows.length, n + 1));
        for (int i = rows.length; i <= n; i++) {
            grown[i] = new Rational[i + 1];
            Arrays.fill(grown[i], Rational.ONE);
            for (int j = 1; j < i; j++) {
                grown[i][j] = grown[i - 1][j - 1].add(grown[i - 1][j]);
            }
        }
        rows = grown;
        return grown;
    }
}
