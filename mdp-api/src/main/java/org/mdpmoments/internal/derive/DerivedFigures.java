package org.mdpmoments.internal.derive;

import java.util.List;
import java.util.Optional;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Figures;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Status;

/** The numbers of a derived problem, read as those of its source. A subclass may say more about some states. */
public class DerivedFigures implements Figures {
    private final Derivation derivation;
    private final Evaluation derived;

    /** Takes an evaluation of the derived problem. */
    public DerivedFigures(Derivation derivation, Evaluation derived) {
        this.derivation = derivation;
        this.derived = derived;
    }

    /** As an evaluation of the source. Of the derived problem's notes only that on open ties is true of it. */
    public Evaluation evaluation() {
        List<String> notes = derived instanceof Solution solution
                ? solution.openTies().stream()
                        .map(open -> open.describe(solution.problem().model()))
                        .toList()
                : List.of();
        return Evaluation.of(derivation.source(), this, notes);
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
    public Status startStatus() {
        return derived.status();
    }

    @Override
    public Moments start() {
        return derived.start();
    }

    @Override
    public Moment reachProbability() {
        return derived.reachProbability().orElseThrow();
    }

    @Override
    public Optional<Status> status(int state) {
        int place = derivation.place(state);
        return place == Derivation.NONE ? Optional.empty() : derived.status(place);
    }

    @Override
    public Optional<Moments> moments(int state) {
        int place = derivation.place(state);
        return place == Derivation.NONE ? Optional.empty() : derived.moments(place);
    }
}
