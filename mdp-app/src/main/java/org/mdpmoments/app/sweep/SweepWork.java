package org.mdpmoments.app.sweep;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.app.cli.Invocation;
import org.mdpmoments.app.option.Arguments;
import org.mdpmoments.app.option.QuestionOptions;
import org.mdpmoments.app.output.Failure;
import org.mdpmoments.app.output.Terminal;
import org.mdpmoments.app.question.Claims;
import org.mdpmoments.app.question.PosedQuestion;
import org.mdpmoments.io.FileRecord;
import org.mdpmoments.io.Source;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.spi.Plugins;
import org.mdpmoments.spi.Work;

/** Solves points of a sweep. A runner may copy it to another machine, so it holds plain data, the model's bytes too. */
final class SweepWork implements Work<SweepWork.Solved> {
    private static final long serialVersionUID = 1L;

    private final SweepInputs inputs;
    private final int[] points;
    private transient @Nullable Plugins plugins;

    record Solved(SweepRow row, List<String> notes, boolean outOfMemory) implements Serializable {}

    /** @param points the number in the grid of each piece */
    SweepWork(SweepInputs inputs, int[] points, Plugins plugins) {
        this.inputs = inputs;
        this.points = points.clone();
        this.plugins = plugins;
    }

    private synchronized Plugins plugins(Terminal terminal) {
        if (plugins == null) {
            plugins = Plugins.withFolders(
                    inputs.pluginFolders().stream().map(Path::of).toList(), terminal::note);
        }
        return plugins;
    }

    @Override
    public Solved run(int piece) {
        List<String> point = inputs.grid().point(points[piece]);
        Terminal silent = Terminal.silent();
        // Outside the try: a file that changed ends the sweep, and leaves no row that a later run would keep.
        Source source = inputs.source();
        try {
            Arguments arguments = inputs.grid().argumentsAt(points[piece], inputs.arguments());
            Invocation invocation =
                    new Invocation(List.of(), arguments, List.of(), plugins(silent), silent, new FileRecord());
            Problem problem = PosedQuestion.toSolve(invocation, source).asked();
            if (!SweepColumns.of(inputs.columns().order(), problem).equals(inputs.columns())) {
                throw new InputException("the table has no column for this answer, since the first points could not be"
                        + " read; leave those out");
            }
            Solver solver = invocation.solver();
            Answer result = Claims.checked(
                    invocation.has(QuestionOptions.POLICY)
                            ? solver.answer(problem, invocation.policy(problem))
                            : solver.answer(problem));
            silent.notes(result.notes());
            return new Solved(SweepRow.of(point, result, inputs.columns()), silent.notesSoFar(), false);
        } catch (RuntimeException | Error e) {
            Failure failure = Failure.of(e);
            return new Solved(SweepRow.failed(point, failure, inputs.columns()), List.of(), failure.isOutOfMemory());
        }
    }
}
