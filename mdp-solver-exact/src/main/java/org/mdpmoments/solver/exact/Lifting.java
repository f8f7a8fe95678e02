package org.mdpmoments.solver.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import org.mdpmoments.Interruption;
import org.mdpmoments.LimitException;
import org.mdpmoments.numerics.linear.EliminationPlan;
import org.mdpmoments.numerics.modular.ModularFactors;
import org.mdpmoments.numerics.modular.Modulus;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Solves integer systems over the rationals by p-adic lifting (Dixon, Numer. Math. 40, 1982).
 *
 * <p>The matrix is factored once modulo a prime, and each substitution then yields 61 more bits of the solution, so the
 * cost follows the size of the answer and not of the intermediate fractions. Fractions are guessed from the digits so
 * far (Wang's reconstruction) and returned only once they satisfy every equation exactly.
 */
final class Lifting {
    private static final Logger LOG = LoggerFactory.getLogger(Lifting.class);
    private static final BigInteger PRIME = BigInteger.valueOf(Modulus.PRIME);
    private static final int DIGIT_BITS = PRIME.bitLength();
    private static final long MOST_ELIMINATION_WORK = 100_000_000_000L;

    private final IntegerMatrix matrix;
    private final ModularFactors factors;

    /** The solution over one denominator, not in lowest terms. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Answer(BigInteger[] numerators, BigInteger denominator) {}

    Lifting(IntegerMatrix matrix) {
        this.matrix = matrix;
        EliminationPlan plan = EliminationPlan.of(matrix.graph(), MOST_ELIMINATION_WORK)
                .orElseThrow(() -> new LimitException(
                        "a component of " + matrix.size() + " states is too densely connected for exact elimination"));
        factors = new ModularFactors(
                matrix.graph(),
                Arrays.stream(matrix.weights()).mapToLong(Modulus::of).toArray(),
                Arrays.stream(matrix.diagonal()).mapToLong(Modulus::of).toArray(),
                plan,
                Modulus::inverse);
    }

    Answer solve(BigInteger[] rhs) {
        BigInteger[] residual = rhs.clone();
        BigInteger[] solution = new BigInteger[rhs.length];
        Arrays.fill(solution, BigInteger.ZERO);
        BigInteger modulus = BigInteger.ONE;
        int rhsBits = Arrays.stream(rhs).mapToInt(BigInteger::bitLength).max().orElse(0);
        for (int digits = 1 + rhsBits / DIGIT_BITS; ; digits = 1 + modulus.bitLength() / (2 * DIGIT_BITS)) {
            BigInteger[] more = lift(residual, digits);
            for (int row = 0; row < solution.length; row++) {
                Interruption.check();
                solution[row] = solution[row].add(more[row].multiply(modulus));
            }
            modulus = modulus.multiply(PRIME.pow(digits));
            LOG.trace("lifted {} states to {} bits", rhs.length, modulus.bitLength());
            long denominatorBits =
                    Math.min(matrix.determinantBits(), Math.max(1, (modulus.bitLength() - rhsBits) / 2 - 1));
            Optional<Answer> guess = reconstruct(solution, modulus, (int) denominatorBits);
            if (guess.isPresent() && satisfies(guess.get(), rhs)) {
                return guess.get();
            }
        }
    }

    /**
     * The solution modulo prime^digits; the residual becomes that of the remaining digits. Halving keeps long numbers
     * out of the single steps.
     */
    private BigInteger[] lift(BigInteger[] residual, int digits) {
        BigInteger[] solution = new BigInteger[residual.length];
        Interruption.check();
        if (digits == 1) {
            long[] digit = new long[residual.length];
            Arrays.setAll(digit, row -> Modulus.of(residual[row]));
            factors.solve(digit);
            Arrays.setAll(solution, row -> BigInteger.valueOf(Modulus.toInteger(digit[row])));
            Arrays.setAll(
                    residual,
                    row -> residual[row]
                            .subtract(matrix.rowTimes(row, solution))
                            .divide(PRIME));
            return solution;
        }
        BigInteger base = PRIME.pow(digits / 2);
        BigInteger[] carried = new BigInteger[residual.length];
        for (int row = 0; row < residual.length; row++) {
            Interruption.check();
            BigInteger[] parts = residual[row].divideAndRemainder(base);
            carried[row] = parts[0];
            residual[row] = parts[1];
        }
        BigInteger[] low = lift(residual, digits / 2);
        Arrays.setAll(residual, row -> residual[row].add(carried[row]));
        BigInteger[] high = lift(residual, digits - digits / 2);
        Arrays.setAll(solution, row -> high[row].multiply(base).add(low[row]));
        return solution;
    }

    /** Fractions with these residues, if there are any with a common denominator of at most so many bits. */
    private static Optional<Answer> reconstruct(BigInteger[] residues, BigInteger modulus, int denominatorBits) {
        int numeratorBits = modulus.bitLength() - denominatorBits - 2;
        BigInteger denominator = BigInteger.ONE;
        BigInteger[] numerators = new BigInteger[residues.length];
        int lastChange = 0;
        for (int row = 0; row < residues.length; row++) {
            Interruption.check();
            numerators[row] = nearestToZero(residues[row].multiply(denominator), modulus);
            if (numerators[row].bitLength() > numeratorBits) {
                denominator = denominator.multiply(denominatorOf(numerators[row].mod(modulus), modulus, numeratorBits));
                lastChange = row + 1;
                if (denominator.bitLength() > denominatorBits) {
                    return Optional.empty();
                }
            }
        }
        for (int row = 0; row < lastChange; row++) {
            Interruption.check();
            numerators[row] = nearestToZero(residues[row].multiply(denominator), modulus);
        }
        return Optional.of(new Answer(numerators, denominator));
    }

    private static BigInteger nearestToZero(BigInteger value, BigInteger modulus) {
        BigInteger residue = value.mod(modulus);
        return residue.shiftLeft(1).compareTo(modulus) > 0 ? residue.subtract(modulus) : residue;
    }

    /** The extended Euclidean algorithm, stopped at the first remainder that is short enough to be the numerator. */
    private static BigInteger denominatorOf(BigInteger residue, BigInteger modulus, int numeratorBits) {
        BigInteger remainder = residue;
        BigInteger earlierRemainder = modulus;
        BigInteger factor = BigInteger.ONE;
        BigInteger earlierFactor = BigInteger.ZERO;
        while (remainder.bitLength() > numeratorBits) {
            Interruption.check();
            BigInteger[] parts = earlierRemainder.divideAndRemainder(remainder);
            earlierRemainder = remainder;
            remainder = parts[1];
            BigInteger next = earlierFactor.add(parts[0].multiply(factor));
            earlierFactor = factor;
            factor = next;
        }
        return factor;
    }

    private boolean satisfies(Answer answer, BigInteger[] rhs) {
        for (int row = 0; row < rhs.length; row++) {
            Interruption.check();
            if (!matrix.rowTimes(row, answer.numerators).equals(rhs[row].multiply(answer.denominator))) {
                return false;
            }
        }
        return true;
    }
}
