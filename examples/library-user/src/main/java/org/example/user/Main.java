package org.example.user;

import org.mdpmoments.Rational;
import org.mdpmoments.io.ModelFiles;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.theory.TailBound;

/** Reads a table, and finds the less risky of two ways to the same mean cost. */
public final class Main {
    private static final String TABLE = """
            state,action,next,probability,cost
            broken,kick,broken,3/4,1
            broken,kick,working,1/4,1
            broken,repair,broken,1/2,2
            broken,repair,working,1/2,2
            """;

    private Main() {}

    public static void main(String[] args) {
        Problem problem = ModelFiles.installed()
                .read(Source.of("machine.csv", TABLE), ReadOptions.defaults())
                .problem();
        Solution best = Solver.using("exact").solve(problem);
        System.out.println("action " + best.policy().action("broken").orElseThrow());
        System.out.println(
                "mean " + best.start().mean() + ", variance " + best.start().variance());
        System.out.println("in floating point "
                + Solver.using("iterative").solve(problem).start().variance());
        System.out.println(
                "P(cost >= 20) <= " + TailBound.atLeast(best, Rational.of(20)).probability());
    }
}
