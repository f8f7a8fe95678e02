package org.mdpmoments.app.sweep;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.mdpmoments.app.output.MomentColumns;
import org.mdpmoments.model.Problem;
import org.mdpmoments.report.text.Words;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Status;

/** The columns that hold a point's answer: the moments, and then the objective and the verdict if they are asked for. */
record SweepColumns(int order, boolean hasObjective, boolean hasVerdict) implements Serializable {
    static final String OBJECTIVE = "objective";
    static final String VERDICT = "verdict";

    static SweepColumns of(int order, Problem problem) {
        return new SweepColumns(
                order, problem.objective().isPresent(), problem.threshold().isPresent());
    }

    List<String> names() {
        return followed(MomentColumns.names(order), OBJECTIVE, VERDICT);
    }

    List<String> cells(Answer result) {
        return followed(
                MomentColumns.cells(
                        result.evaluation()
                                .filter(found -> found.status() == Status.FINITE)
                                .map(Evaluation::start),
                        order),
                MomentColumns.cell(result.objective()),
                result.verdict().map(Words::keyword).orElse(""));
    }

    private List<String> followed(List<String> moments, String objective, String verdict) {
        List<String> all = new ArrayList<>(moments);
        if (hasObjective) {
            all.add(objective);
        }
        if (hasVerdict) {
            all.add(verdict);
        }
        return all;
    }
}
