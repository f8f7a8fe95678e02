package org.mdpmoments.benchmarks;

import java.util.concurrent.TimeUnit;
import org.apache.commons.numbers.fraction.BigFraction;
import org.mdpmoments.Rational;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The mean of a two-step recurrence in {@link Rational} and in Commons Numbers, the library that it stands in for. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class FractionBenchmark {
    @Param({"10", "500"})
    public int steps;

    @Benchmark
    public Rational rational() {
        Rational near = Rational.ZERO;
        Rational far = Rational.ZERO;
        for (int step = 0; step < steps; step++) {
            Rational next = near.multiply(Rational.of(3, 10))
                    .add(far.multiply(Rational.of(7, 10)))
                    .add(Rational.ONE);
            far = near;
            near = next;
        }
        return near;
    }

    @Benchmark
    public BigFraction commonsNumbers() {
        BigFraction near = BigFraction.ZERO;
        BigFraction far = BigFraction.ZERO;
        for (int step = 0; step < steps; step++) {
            BigFraction next = near.multiply(BigFraction.of(3, 10))
                    .add(far.multiply(BigFraction.of(7, 10)))
                    .add(BigFraction.ONE);
            far = near;
            near = next;
        }
        return near;
    }
}
