package org.mdpmoments.solver.exact;

import java.math.BigInteger;
import java.util.Arrays;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.spi.ExactRecursion;
import org.mdpmoments.spi.PolicyBlocks;

/** States that a policy connects strongly, with their matrix I - g^k P scaled to integers row by row. */
final class Block {
    private final int[] states;
    private final int[] choices;
    private final BigInteger[] rowScales;
    private final Lifting lifting;

    /** Sets up the system of one order, which without a discount is that of every order. */
    Block(int[] states, PolicyBlocks policy, ExactRecursion moments, int order) {
        this.states = states;
        choices = Arrays.stream(states).map(policy::choice).toArray();
        PolicyBlocks.Links links = policy.links(states);
        int[] firstEdge = links.graph().firstEdge();
        Rational[] fractions = new Rational[links.graph().edges()];
        Arrays.setAll(fractions, edge -> moments.weight(links.branches()[edge], order));
        BigInteger[] weights = new BigInteger[fractions.length];
        BigInteger[] diagonal = new BigInteger[states.length];
        rowScales = new BigInteger[states.length];
        for (int row = 0; row < states.length; row++) {
            Rational leave = moments.leave(states[row], choices[row], order);
            rowScales[row] = commonDenominator(leave.denominator(), fractions, firstEdge[row], firstEdge[row + 1]);
            diagonal[row] = scaled(leave, rowScales[row]);
            for (int at = firstEdge[row]; at < firstEdge[row + 1]; at++) {
                weights[at] = scaled(fractions[at], rowScales[row]);
            }
        }
        lifting = new Lifting(new IntegerMatrix(links.graph(), weights, diagonal));
    }

    private static BigInteger commonDenominator(BigInteger first, Rational[] fractions, int from, int to) {
        BigInteger common = first;
        for (int i = from; i < to; i++) {
            if (common.mod(fractions[i].denominator()).signum() != 0) {
                common = common.multiply(
                        Rational.of(common, fractions[i].denominator()).denominator());
            }
        }
        return common;
    }

    private static BigInteger scaled(Rational fraction, BigInteger multipleOfDenominator) {
        return fraction.numerator().multiply(multipleOfDenominator.divide(fraction.denominator()));
    }

    /** Solves one order. What the block leads to is solved, and its own entries are still 0. */
    void solve(ExactRecursion moments, int order) {
        Rational[] sources = new Rational[states.length];
        for (int row = 0; row < states.length; row++) {
            sources[row] = moments.backUp(choices[row], order).multiply(Rational.of(rowScales[row]));
        }
        BigInteger common = commonDenominator(BigInteger.ONE, sources, 0, sources.length);
        BigInteger[] integers = new BigInteger[states.length];
        Arrays.setAll(integers, row -> scaled(sources[row], common));
        Lifting.Answer answer = lifting.solve(integers);
        BigInteger denominator = answer.denominator().multiply(common);
        for (int row = 0; row < states.length; row++) {
            Interruption.check();
            moments.vector(order)[states[row]] = Rational.of(answer.numerators()[row], denominator);
        }
    }
}
