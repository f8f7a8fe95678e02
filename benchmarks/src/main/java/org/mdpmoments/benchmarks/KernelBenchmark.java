package org.mdpmoments.benchmarks;

import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.AssumptionA;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Each kernel on a model whose solve is mostly that kernel, once the JIT has compiled it. */
@State(org.openjdk.jmh.annotations.Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class KernelBenchmark {
    private final Solver iterative = Solver.using("iterative").withScope(Scope.START);
    private final Solver exact = Solver.using("exact").withScope(Scope.START);
    private final Problem single = shape("acyclic", 1);
    private final Problem acyclic = shape("acyclic", 100_000);
    private final Problem queue = shape("birth-death", 100_000);
    private final Problem grid = shape("grid", 40_000);
    private final Problem random = shape("random", 20_000);
    private final Problem smallDense = shape("dense", 40);

    private static Problem shape(String name, int states) {
        return Objects.requireNonNull(Shapes.BY_NAME.get(name)).apply(states);
    }

    @Benchmark
    public Object baseline() {
        return iterative.solve(single);
    }

    @Benchmark
    public boolean graphAnalysis() {
        return AssumptionA.holdsFor(random);
    }

    @Benchmark
    public Object singleStates() {
        return iterative.solve(acyclic);
    }

    @Benchmark
    public Object eliminationAndProof() {
        return iterative.solve(queue);
    }

    @Benchmark
    public Object multigrid() {
        return iterative.solve(grid);
    }

    @Benchmark
    public Object krylov() {
        return iterative.solve(random);
    }

    @Benchmark
    public Object lifting() {
        return exact.solve(smallDense);
    }
}
