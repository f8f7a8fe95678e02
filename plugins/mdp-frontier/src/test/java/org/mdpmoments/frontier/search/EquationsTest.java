package org.mdpmoments.frontier.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.numerics.linear.BlockSolver;
import org.mdpmoments.numerics.linear.Matrix;
import org.mdpmoments.numerics.linear.MethodSelector;

class EquationsTest {
    private static final int CLUSTERS = 5;
    private static final int SIZE = 60;

    /** A ring of clusters, each of which reaches the one before it with a chance of 1e-10 a step. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e30})
    void anIterationIsRightInEveryRowAcrossFortyOrders(double guess) {
        Random random = new Random(1);
        int size = CLUSTERS * SIZE;
        int[] firstEdge = new int[size + 1];
        int[] target = new int[3 * size];
        double[] weight = new double[3 * size];
        double[] exit = new double[size];
        double[] right = new double[size];
        for (int row = 0; row < size; row++) {
            for (int edge = 3 * row; edge < 3 * row + 2; edge++) {
                target[edge] = row / SIZE * SIZE + (row + 1 + random.nextInt(SIZE - 1)) % SIZE;
                weight[edge] = 0.45;
            }
            target[3 * row + 2] = (row + size - SIZE) % size;
            weight[3 * row + 2] = 1e-11;
            firstEdge[row + 1] = 3 * row + 3;
            exit[row] = 0.1;
            right[row] = row < SIZE ? 1e40 * (1 + random.nextDouble()) : random.nextDouble();
        }
        Matrix matrix = new Matrix(new Digraph(size, firstEdge, target), weight, exit);
        double[] truth = right.clone();
        BlockSolver.eliminating(matrix, 1e9).orElseThrow().solve(truth, 0);
        double[] guesses = new double[size];
        Arrays.fill(guesses, guess);
        double[] found = new Equations(matrix, MethodSelector.iterating(), work -> {}).solve(right, guesses);
        for (int row = 0; row < size; row++) {
            assertThat(found[row]).as("row %d", row).isCloseTo(truth[row], withinPercentage(0.01));
        }
    }
}
