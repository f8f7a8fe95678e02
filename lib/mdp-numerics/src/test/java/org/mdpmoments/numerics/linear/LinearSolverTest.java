package org.mdpmoments.numerics.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.graph.Digraph;

/** The right-hand side is the exit, so the solution is the probability of ever leaving: 1 in every state. */
class LinearSolverTest {
    private static Matrix matrix(int size, IntFunction<int[]> successors, double orders, double exit) {
        int[][] lists = new int[size][];
        Arrays.setAll(
                lists,
                node -> Arrays.stream(successors.apply(node))
                        .filter(next -> next != node)
                        .toArray());
        Digraph graph = Digraph.of(size, edges -> {
            for (int node = 0; node < size; node++) {
                for (int next : lists[node]) {
                    edges.add(node, next);
                }
            }
        });
        double[] exits = new double[size];
        exits[size / 2] = exit;
        double[] weights = new Random(1)
                .doubles(graph.edges())
                .map(x -> Math.pow(10, -orders * x))
                .toArray();
        return new Matrix(graph, weights, exits);
    }

    private static Matrix torus(int side, double orders, double exit) {
        int size = side * side;
        return matrix(
                size,
                node -> new int[] {
                    (node + 1) % size, (node + size - 1) % size, (node + side) % size, (node + size - side) % size
                },
                orders,
                exit);
    }

    private static void assertAllLeave(BlockSolver solver, Matrix matrix, double error) {
        double[] vector = matrix.exit().clone();
        solver.solve(vector, 1e-12);
        assertThat(Arrays.stream(vector).map(x -> Math.abs(x - 1)).max().orElseThrow())
                .isCloseTo(0, within(error));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-20, 1e-100})
    void bothEliminationsKeepTheirBoundHoweverLongTheRuns(double exit) {
        Matrix matrix = torus(30, 12, exit);
        BlockSolver[] solvers = {
            new Elimination(
                    matrix, EliminationPlan.of(matrix.graph(), Long.MAX_VALUE).orElseThrow()),
            new FrontalElimination(
                    matrix, Dissection.of(matrix.graph(), 1e9, 1 << 20).orElseThrow())
        };
        for (BlockSolver solver : solvers) {
            assertThat(solver.relativeError()).isLessThan(1e-9);
            assertAllLeave(solver, matrix, solver.relativeError());
        }
    }

    @Test
    void dissectionKeepsTheFillOfAGridLowAlsoWithARestart() {
        int side = 100;
        Matrix grid = matrix(
                side * side,
                node -> new int[] {(node + 1) % (side * side), Math.max(0, node - side), side * side / 2},
                1,
                1);

        assertAllLeave(
                new FrontalElimination(
                        grid,
                        Dissection.of(grid.graph(), 5e7, 100L * side * side).orElseThrow()),
                grid,
                1e-9);
        assertThat(Dissection.of(grid.graph(), 1e5, Long.MAX_VALUE)).isEmpty();
    }

    @Test
    void weightedIterationKeepsClustersApart() {
        int each = 500;
        int size = 60 * each;
        Random random = new Random(2);
        Matrix matrix = matrix(
                size,
                node -> new int[] {
                    node / each * each + (node + 1) % each,
                    node / each * each + random.nextInt(each),
                    node / each * each + random.nextInt(each),
                    (node + (node % 2 == 0 ? each : size - each)) % size
                },
                1,
                1e-4);
        for (int node = 0; node < size; node++) {
            matrix.weight()[matrix.graph().firstEdge()[node + 1] - 1] = 1e-7;
        }
        Iteration iteration = new Iteration(matrix, true);

        assertAllLeave(iteration, matrix, 1e-8);
        assertThat(iteration.hasStalled()).isFalse();
    }

    @Test
    void aStalledIterationIsReplaced() {
        Matrix matrix = torus(40, 12, 1e-30);

        assertAllLeave(
                new LinearSolver(matrix, MethodSelector.iterating()).factor(MethodSelector.Use.FINE), matrix, 1e-6);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aWaveIsKeptOnlyIfNoBandDriftsTheWrongWay(boolean withBand) {
        int lanes = 100;
        int size = 300 * lanes;
        Matrix matrix = matrix(
                size,
                node -> new int[] {
                    node < lanes ? (node + 1) % lanes : node - lanes, node + lanes < size ? node + lanes : node - 1
                },
                0,
                0);
        for (int node = 0; node < size; node++) {
            boolean inBand = withBand && node / lanes >= 100 && node / lanes < 108;
            matrix.weight()[2 * node] = inBand ? 0.2 : 5;
            matrix.exit()[node] = node < lanes ? 5 : 0;
        }
        MethodSelector methods = new MethodSelector();
        LinearSolver solver = new LinearSolver(matrix, methods).factor(MethodSelector.Use.FINE);
        assertThat(solver.isIterative()).isTrue();
        double[] steps = new double[size];
        Arrays.fill(steps, 1);
        double[] eliminated = steps.clone();

        solver.solve(steps, 1e-10);
        BlockSolver.of(matrix).solve(eliminated, 0);

        assertThat(solver.isIterative()).isEqualTo(!withBand);
        for (int node = 0; node < size; node++) {
            assertThat(steps[node] / eliminated[node]).isCloseTo(1, within(1e-7));
        }
    }

    @Test
    void transposedSolvesGiveTheSameTotalFromTheOtherSide() {
        Random random = new Random(3);
        Matrix matrix = matrix(400, node -> new int[] {200, random.nextInt(400), random.nextInt(node + 1)}, 2, 0.5);
        double[] pay = random.doubles(400).toArray();
        double[] mass = random.doubles(400).toArray();
        BlockSolver[] solvers = {
            BlockSolver.of(matrix),
            new LinearSolver(matrix, MethodSelector.iterating()).factor(MethodSelector.Use.FINE),
            new FrontalElimination(
                    matrix, Dissection.of(matrix.graph(), 1e9, 1 << 20).orElseThrow())
        };
        for (BlockSolver solver : solvers) {
            double[] value = pay.clone();
            double[] time = mass.clone();
            solver.solve(value, 1e-12);
            solver.solveTransposed(time, 1e-12);
            assertThat(Vectors.dot(time, 0, pay, 0, 400) / Vectors.dot(mass, 0, value, 0, 400))
                    .isCloseTo(1, within(1e-9));
        }
    }

    @Test
    void statesThatCannotLeaveAreFound() {
        int[][] successors = {{1}, {0}, {0}, {2, 0}, {0}};

        assertThat(new LinearSolver(matrix(5, node -> successors[node], 1, 1), new MethodSelector()).stuck())
                .hasToString("{0, 1, 4}");
    }

    @Test
    void dissectionCutsARandomGraphInTheMiddleOrNotAtAll() {
        Random random = new Random(4);
        Matrix matrix = matrix(3000, node -> random.ints(3, 0, 3000).toArray(), 1, 1);

        List<Dissection.Front> fronts =
                Dissection.of(matrix.graph(), 1e11, Long.MAX_VALUE).orElseThrow();

        // The last front holds the hubs, of which there are none; the one before it is the first cut.
        assertThat(fronts.get(fronts.size() - 2).pivots()).isGreaterThan(300);
    }
}
