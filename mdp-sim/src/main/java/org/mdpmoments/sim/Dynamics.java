package org.mdpmoments.sim;

import java.io.Serializable;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.mdpmoments.model.CountableModel;

/**
 * A model as the event loop sees it, one state at a time.
 *
 * @param <S> the type of a state
 */
interface Dynamics<S> extends Serializable {
    /** The start state for 64 random bits. */
    S start(long randomBits);

    boolean isTarget(S state);

    /** With distinct names, and probabilities that sum to 1. */
    List<CountableModel.Action<S>> actions(S state);

    /** True only if no choices lead to the target; it may give up after looking at {@code effort} states. */
    boolean isHopeless(S state, int effort);

    /** The sizes of the payments that are not 0, as far as they are known before any run. */
    DoubleSummaryStatistics paymentSizes();

    String name(S state);
}
