package org.mdpmoments.benchmarks;

import java.util.function.IntFunction;
import org.mdpmoments.InputException;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;

/** Times one solve of a generated model through the Java API, in a cold JVM: SHAPE STATES [ORDER [SCOPE]]. */
public final class SolveShape {
    private SolveShape() {}

    public static void main(String[] arguments) {
        IntFunction<Problem> shape = Shapes.BY_NAME.get(arguments[0]);
        if (shape == null) {
            throw InputException.unknown("shape", arguments[0], Shapes.BY_NAME.keySet());
        }
        Problem problem = shape.apply(Integer.parseInt(arguments[1]));
        Solver solver = Solver.using("iterative")
                .withOrder(arguments.length > 2 ? Integer.parseInt(arguments[2]) : 4)
                .withScope(arguments.length > 3 ? Scope.valueOf(arguments[3]) : Scope.EVERY_STATE);
        long began = System.nanoTime();
        Solution solution = solver.solve(problem);
        double seconds = (System.nanoTime() - began) / 1e9;
        System.out.printf(
                "%s: %d states, %d transitions, order %d, solved in %.2f s; mean %s, top central moment %s%n",
                arguments[0],
                problem.model().stateCount(),
                problem.model().branchCount(),
                solver.order(),
                seconds,
                solution.start().mean().value(),
                solution.start().central(solver.order()));
    }
}
