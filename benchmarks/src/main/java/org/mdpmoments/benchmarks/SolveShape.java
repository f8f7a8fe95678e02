package org.mdpmoments.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.mdpmoments.InputException;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;

/** Times one solve of a generated model through the Java API, in a cold JVM: SHAPE STATES [ORDER [SCOPE]]. */
public final class SolveShape {
    private SolveShape() {}

    private static String peakMemory() throws IOException {
        Path status = Path.of("/proc/self/status");
        for (String line : Files.exists(status) ? Files.readAllLines(status) : List.<String>of()) {
            if (line.startsWith("VmHWM")) {
                return Long.parseLong(line.replaceAll("\\D", "")) / 1024 + " MB resident";
            }
        }
        return "memory not known";
    }

    public static void main(String[] arguments) throws IOException {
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
                "%s: %d states, %d transitions, order %d, solved in %.2f s, %s; mean %s, top central moment %s%n",
                arguments[0],
                problem.model().stateCount(),
                problem.model().branchCount(),
                solver.order(),
                seconds,
                peakMemory(),
                solution.start().mean().value(),
                solution.start().central(solver.order()));
    }
}
