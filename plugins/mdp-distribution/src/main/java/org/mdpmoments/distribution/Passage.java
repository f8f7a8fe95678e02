package org.mdpmoments.distribution;

import java.util.Optional;
import org.mdpmoments.solve.Evaluation;
import org.mdpmoments.solve.Status;

/**
 * The way to the target of a {@code P} property, with its bound set aside.
 *
 * @param status whether the target is sure to be reached: under the policy if that is stationary, else under some policy
 * @param moments of the steps or time until then, or of the bounded reward; only for a small model and such a policy
 * @deprecated with {@link Result}
 */
@Deprecated(since = "0.2.0")
public record Passage(Status status, Optional<Evaluation> moments) {}
