package org.mdpmoments.distribution.induction;

import org.mdpmoments.distribution.cell.Cells;
import org.mdpmoments.distribution.cell.Pay;
import org.mdpmoments.distribution.cell.Weights;

/** One mixture of an {@link Unwinding}. Term n goes where branch n does, with weight n and pay n. */
@SuppressWarnings("ArrayRecordComponent") // Read in every layer and never compared.
record Blend(int[] branches, Weights weights, Pay[] pays) {
    /** The cell may be among the terms. */
    void mix(Ring ring, Cells cells, Places places, int into) {
        ring.terms.begin(weights, pays, false, branches.length);
        for (int term = 0; term < branches.length; term++) {
            places.add(ring.terms, branches[term], term, term);
        }
        cells.mix(places.scratch(0), ring.terms);
        cells.copy(places.scratch(0), into);
    }
}
