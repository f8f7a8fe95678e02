package org.mdpmoments.numerics.linear;

/** An iteration on a whole {@link Matrix} that suits one kind of chain, and spares finding and factoring its blocks. */
interface Shortcut {
    /** As {@link BlockSolver#solve}, but returns false and leaves the vector as it was if the iteration stalls. */
    boolean solve(double[] vector, double reduction);
}
