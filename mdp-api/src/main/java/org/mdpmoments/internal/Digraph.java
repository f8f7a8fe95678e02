package org.mdpmoments.internal;

import org.mdpmoments.spi.PassageModel;

/** A directed graph: the edges of node v are {@code firstEdge[v]} up to {@code firstEdge[v + 1]}. Arrays may be longer. */
@SuppressWarnings("ArrayRecordComponent") // A view of its maker's arrays; never compared.
public record Digraph(int nodes, int[] firstEdge, int[] target) {
    /** The graph of all branches of a model. */
    public static Digraph of(PassageModel model) {
        return ((FlatPassageModel) model).graph();
    }

    public int edges() {
        return firstEdge[nodes];
    }
}
