package org.mdpmoments.distribution.layer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mdpmoments.Rational;
import org.mdpmoments.internal.SparseMdp;
import org.mdpmoments.model.Direction;

class SweepTest {
    private static final int STATES = 1300;
    private static final int LAYERS = 130;
    private static final List<Rational> CHANCES = List.of(Rational.ONE, Rational.of(1, 4), Rational.of(3, 4));

    /** Steps lead a little way down, so that values settle block after block and skipping is put to use. */
    private static LayerModel slope(Random random) {
        SparseMdp.Builder builder = new SparseMdp.Builder();
        builder.endState();
        builder.endState();
        for (int state = 2; state < STATES; state++) {
            for (int choice = random.nextInt(3); choice >= 0; choice--) {
                for (int chance : random.nextInt(3) > 0 ? new int[] {0} : new int[] {1, 2}) {
                    int next = Math.max(random.nextInt(2), state - 50 - random.nextInt(200));
                    builder.addBranch(next, chance, state % 50 == 0 ? 0 : 1 + random.nextInt(3));
                }
                builder.endChoice();
            }
            builder.endState();
        }
        return new LayerModel(builder.build(CHANCES));
    }

    private static <T> T noCycle(int[] states) {
        throw new AssertionError("the slope has no cycle");
    }

    /** By the definition; steps lead to lower states. State 0 is worth 1 from layer 0 on, and state 1 from layer 50. */
    private static void fillExactly(LayerModel model, Direction direction, Rational[][] values, int layer) {
        values[layer][0] = Rational.ONE;
        values[layer][1] = layer < 50 ? Rational.ZERO : Rational.ONE;
        for (int state = 2; state < STATES; state++) {
            List<Rational> sums = new ArrayList<>();
            for (int choice = model.firstChoice[state]; choice < model.firstChoice[state + 1]; choice++) {
                sums.add(IntStream.range(model.firstBranch[choice], model.firstBranch[choice + 1])
                        .filter(branch -> model.label[branch] <= layer)
                        .mapToObj(branch -> model.probability(branch)
                                .multiply(values[layer - model.label[branch]][model.successor[branch]]))
                        .reduce(Rational.ZERO, Rational::add));
            }
            values[layer][state] = direction == Direction.MAX ? Collections.max(sums) : Collections.min(sums);
        }
    }

    @Test
    void packingAndSkippingChangeNoValue() {
        for (int seed = 0; seed < 2; seed++) {
            LayerModel model = slope(new Random(7919L * seed));
            Direction direction = Direction.values()[seed % 2];
            Rational[][] exact = new Rational[LAYERS][STATES];
            Sweep whole = new Sweep(model, direction, SweepTest::noCycle);
            Sweep pruned = new Sweep(model, direction, SweepTest::noCycle);
            BitSet start = new BitSet();
            start.set(STATES - 1);
            pruned.skipOutside(start, LAYERS - 1);
            for (int layer = 0; layer < LAYERS; layer++) {
                if (layer == 0 || layer == 50) {
                    whole.fix(layer / 50, 1);
                    pruned.fix(layer / 50, 1);
                }
                fillExactly(model, direction, exact, layer);
                whole.advance();
                pruned.advance();
                for (int state = 0; state < STATES; state++) {
                    double truth = exact[layer][state].doubleValue();
                    assertThat(Math.abs(whole.value(state) - truth)).isLessThanOrEqualTo(whole.relativeError() * truth);
                }
                assertThat(pruned.value(STATES - 1)).isEqualTo(whole.value(STATES - 1));
            }
            assertThat(whole.value(STATES - 1)).isPositive();
        }
    }
}
