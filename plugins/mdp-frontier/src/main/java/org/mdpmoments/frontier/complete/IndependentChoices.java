package org.mdpmoments.frontier.complete;

import java.util.Arrays;
import org.mdpmoments.frontier.space.ReducedMdp;
import org.mdpmoments.graph.Digraph;

/**
 * A lower bound on the number of policies, in linear time. Under the optimal policy, a tree leads from the start to every
 * state that it reaches. A choice is free if it keeps its state's edges in that tree, and may lead nearer to the end. Any
 * mix of free choices is then a policy of its own that is sure to end.
 */
final class IndependentChoices {
    private static final int UNSEEN = -1;

    private IndependentChoices() {}

    /** A breadth-first search, by node. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Tree(int[] parent, int[] depth) {}

    /** The number of states that have a free choice besides the optimal one. */
    static int states(ReducedMdp mdp) {
        Digraph graph = mdp.graphOf(mdp.firstChoices());
        int[] parent = tree(graph, mdp.start()).parent;
        int[] distance = tree(graph.reversed(), ReducedMdp.END).depth;
        int[] keptBy = new int[mdp.stateCount()];
        int count = 0;
        for (int state = 1; state < mdp.start(); state++) {
            boolean free = false;
            for (int choice = mdp.firstChoice[state] + 1; choice < mdp.firstChoice[state + 1] && !free; choice++) {
                for (int branch = mdp.firstBranch[choice]; branch < mdp.firstBranch[choice + 1]; branch++) {
                    keptBy[mdp.successor[branch]] = choice;
                    free |= mdp.alwaysEnds || distance[mdp.successor[branch]] < distance[state];
                }
                for (int edge = graph.firstEdge()[state]; edge < graph.firstEdge()[state + 1]; edge++) {
                    free &= keptBy[graph.target()[edge]] == choice || parent[graph.target()[edge]] != state;
                }
            }
            count += free && parent[state] != UNSEEN ? 1 : 0;
        }
        return count;
    }

    private static Tree tree(Digraph graph, int root) {
        int[] parent = new int[graph.nodes()];
        int[] depth = new int[graph.nodes()];
        int[] queue = new int[graph.nodes()];
        Arrays.fill(parent, UNSEEN);
        queue[0] = root;
        parent[root] = root;
        for (int head = 0, tail = 1; head < tail; head++) {
            for (int edge = graph.firstEdge()[queue[head]]; edge < graph.firstEdge()[queue[head] + 1]; edge++) {
                int next = graph.target()[edge];
                if (parent[next] == UNSEEN) {
                    parent[next] = queue[head];
                    depth[next] = depth[queue[head]] + 1;
                    queue[tail++] = next;
                }
            }
        }
        return new Tree(parent, depth);
    }
}
