package org.mdpmoments.spi;

import org.mdpmoments.model.Explored;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;

/** A policy written in Java. On the command line it is {@code --policy plugin:ID}, on a model from a plugin or a file. */
public interface PolicyProvider extends Parameterised {
    /**
     * The policy for a problem, with a value of each of the {@link #parameters}. {@link Explored#of(Problem, Class)} gives
     * the problem's states, and makes a policy from a lambda. Only such a policy can be followed on a model that has
     * infinitely many states, of which the problem then holds the first few.
     *
     * @throws org.mdpmoments.InputException if it does not fit the problem, or a value is out of range
     */
    Policy policy(Problem problem, Parameters values);
}
