package org.mdpmoments.distribution.induction;

import org.mdpmoments.distribution.cell.Mixture;

/** Where the cells of one layer, and those that its branches lead to, are kept. */
interface Places {
    int cell(int node);

    /** Cells for work in hand; there are at least two. */
    int scratch(int index);

    /** Adds a term that goes where the branch does. */
    void add(Mixture terms, int branch, int weight, int pay);
}
