package org.mdpmoments.format.explicit;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values that a file gives to the variables of its states. Safe to share between threads once it is read. */
interface Valuations {
    Valuations NONE = new ValuationTable(List.of());

    List<String> variables();

    /** A Boolean, a Rational or a String; null where the state has no such variable. */
    @Nullable
    Object value(int state, int variable);
}
