package org.mdpmoments.distribution.reach;

import java.util.List;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Figures;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solution;

/** The numbers of a derived problem, read as those of the original. A subclass maps the states. */
abstract class DerivedFigures implements Figures {
    private final Evaluation derived;

    DerivedFigures(Evaluation derived) {
        this.derived = derived;
    }

    /** The one note of a derived solution that is also true of the original problem. */
    static List<String> openTies(Solution solution) {
        return solution.openTies().stream()
                .map(open -> open.describe(solution.problem().model()))
                .toList();
    }

    @Override
    public String evaluatorId() {
        return derived.evaluatorId();
    }

    @Override
    public boolean isExact() {
        return derived.isExact();
    }

    @Override
    public int order() {
        return derived.order();
    }

    @Override
    public Moments start() {
        return derived.start();
    }
}
