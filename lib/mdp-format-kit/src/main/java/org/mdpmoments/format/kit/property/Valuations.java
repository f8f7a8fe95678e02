package org.mdpmoments.format.kit.property;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values that a file gives to the variables of its states. Safe to share between threads once it is read. */
public interface Valuations {
    List<String> variables();

    /** A Boolean, a Rational or a String; null where the state has no such variable. */
    @Nullable
    Object value(int state, int variable);
}
