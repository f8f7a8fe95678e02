package org.mdpmoments.theory;

import java.util.Optional;
import org.mdpmoments.model.CountableModel;
import org.mdpmoments.model.Direction;

/**
 * A question about a countable model: the undiscounted return from its start until its target.
 *
 * @param constants without them, the answer for an infinite model is only an estimate
 * @param <S> the type of a state
 */
public record CountableProblem<S>(CountableModel<S> model, Direction direction, Optional<PassageConstants> constants) {
    /** The question that the model poses itself: its own direction, and its constants if it {@link HasPassageConstants}. */
    public static <S> CountableProblem<S> of(CountableModel<S> model) {
        CountableProblem<S> plain = of(model, model.direction());
        return model instanceof HasPassageConstants known ? plain.withConstants(known.constants()) : plain;
    }

    /** The question without constants. */
    public static <S> CountableProblem<S> of(CountableModel<S> model, Direction direction) {
        return new CountableProblem<>(model, direction, Optional.empty());
    }

    public CountableProblem<S> withConstants(PassageConstants given) {
        return new CountableProblem<>(model, direction, Optional.of(given));
    }
}
