package org.mdpmoments.numerics.linear;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mdpmoments.Rational;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.numerics.linear.StateElimination.Arithmetic;

class ChainFactorsTest {
    private static final int DEGREE = 3;
    private static final Rational WEIGHT = Rational.of(1, DEGREE + 1);

    @Test
    void solutionsSatisfyTheirEquationsExactly() {
        Random random = new Random(1);
        for (int round = 0; round < 100; round++) {
            int size = 1 + random.nextInt(15);
            int[] target = random.ints((long) DEGREE * size, 0, size).toArray();
            Digraph graph = new Digraph(
                    size, IntStream.rangeClosed(0, size).map(i -> DEGREE * i).toArray(), target);
            List<Rational> given =
                    random.longs(size, -5, 6).mapToObj(Rational::of).toList();
            ChainFactors<Rational> factors = ChainFactors.of(
                            graph, edge -> WEIGHT, state -> WEIGHT, Arithmetic.FRACTIONS, Long.MAX_VALUE)
                    .orElseThrow();
            List<Rational> values = factors.values(given);
            List<Rational> visits = factors.visits(given);
            List<Rational> backward = new ArrayList<>(given);
            List<Rational> forward = new ArrayList<>(given);
            for (int edge = 0; edge < target.length; edge++) {
                int from = edge / DEGREE;
                backward.set(from, backward.get(from).add(WEIGHT.multiply(values.get(target[edge]))));
                forward.set(target[edge], forward.get(target[edge]).add(WEIGHT.multiply(visits.get(from))));
            }
            assertEquals(backward, values);
            assertEquals(forward, visits);
            for (ChainFactors.Step<Rational> step : factors.steps()) {
                assertEquals(Rational.ONE, step.pivot().row().weights().stream().reduce(Rational.ZERO, Rational::add));
            }
        }
    }

    @Test
    void anEliminationCanBeTakenBack() {
        StateElimination<Rational> elimination = new StateElimination<>(1, Arithmetic.FRACTIONS);
        for (int steps = 2; steps <= 3; steps++) {
            elimination.add(0, Rational.of(steps - 1, steps));
            elimination.add(elimination.constantColumn(), Rational.ONE);
            elimination.eliminate(0);
            elimination.add(0, Rational.ONE);
            assertEquals(Rational.of(steps), elimination.reduce().weightOf(elimination.constantColumn()));
            elimination.undo();
        }
    }
}
