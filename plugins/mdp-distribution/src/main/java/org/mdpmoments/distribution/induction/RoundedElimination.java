package org.mdpmoments.distribution.induction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.mdpmoments.Interruption;
import org.mdpmoments.distribution.cell.Pay;
import org.mdpmoments.distribution.cell.Weights;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.numerics.linear.DoubleDouble;
import org.mdpmoments.numerics.linear.EliminationPlan;
import org.mdpmoments.numerics.modular.Modulus;

/**
 * Unwinds a large cycle that pays nothing, where fractions would grow too long: sparse elimination without subtraction
 * (Grassmann, Taksar and Heyman, Oper. Res. 33, 1985) in pairs of doubles and in residues. Both substitutions become
 * mixtures. Each weight is a hitting probability, and keeps its relative accuracy (O'Cinneide, Numer. Math. 65, 1993).
 */
final class RoundedElimination {
    private static final long MOST_OPERATIONS = 200_000_000;
    private static final double LEAST_MASS = 1e-200;

    private final Ring ring;
    private final RunGraph graph;
    private final long[] span;
    private final int[] nodes;
    private final int[] choices;
    private final int[] entry; // by node: a branch of the cycle that leads to it
    private final List<List<Term>> leaving = new ArrayList<>(); // by position: given that it leaves before a later one
    private final List<List<Term>> onward = new ArrayList<>(); // by position: the later ones, then leaving if it can
    private double operations;

    private record Term(int branch, Chance chance) {}

    private record Chance(double hi, double lo, long residue) {
        static final Chance NONE = new Chance(0, 0, 0);

        Chance plus(Chance other) {
            DoubleDouble sum = wide();
            sum.add(other.hi, other.lo);
            return new Chance(sum.hi, sum.lo, Modulus.add(residue, other.residue));
        }

        Chance times(Chance other) {
            DoubleDouble product = wide();
            product.multiply(other.hi, other.lo);
            return new Chance(product.hi, product.lo, Modulus.multiply(residue, other.residue));
        }

        Chance reciprocal() {
            DoubleDouble quotient = new DoubleDouble();
            quotient.set(1, 0);
            quotient.divide(hi, lo);
            return new Chance(quotient.hi, quotient.lo, Modulus.inverse(residue));
        }

        private DoubleDouble wide() {
            DoubleDouble wide = new DoubleDouble();
            wide.set(hi, lo);
            return wide;
        }
    }

    /** The nodes are ascending, and strongly connected under their choices, of which some can leave. */
    RoundedElimination(Ring ring, long[] span, int[] nodes, int[] choices) {
        this.ring = ring;
        graph = ring.graph;
        this.span = span;
        this.nodes = nodes;
        this.choices = choices;
        entry = new int[nodes.length];
    }

    private int inner(int branch) {
        return span[branch] == 0 ? Arrays.binarySearch(nodes, graph.next[branch]) : -1;
    }

    /** Hands over each node and its blends in turn; false, with none handed over, if the cycle pays or underflows. */
    boolean unwind(BiConsumer<Integer, Blend> blends) {
        boolean[] pays = {false};
        Digraph links = Digraph.of(nodes.length, edges -> {
            for (int row = 0; row < nodes.length; row++) {
                for (int branch = graph.firstBranch[choices[row]];
                        branch < graph.firstBranch[choices[row] + 1];
                        branch++) {
                    int next = inner(branch);
                    pays[0] |= next >= 0
                            && ring.pays.length > 0
                            && !graph.amounts().get(graph.pay[branch]).isZero();
                    if (next >= 0 && next != row) {
                        entry[next] = branch;
                        edges.add(row, next);
                    }
                }
            }
        });
        if (pays[0]) {
            return false;
        }
        EliminationPlan plan = EliminationPlan.of(links, MOST_OPERATIONS).orElseThrow(Unwinding::tooLarge);
        Chance[] work = new Chance[nodes.length];
        Arrays.fill(work, Chance.NONE);
        for (int position = 0; position < nodes.length; position++) {
            Interruption.check();
            if (!eliminate(plan, position, work)) {
                return false;
            }
        }
        for (int position = 0; position < nodes.length; position++) {
            if (!leaving.get(position).isEmpty()) {
                blends.accept(nodes[plan.nodes()[position]], blend(leaving.get(position)));
            }
        }
        for (int position = nodes.length - 1; position >= 0; position--) {
            blends.accept(nodes[plan.nodes()[position]], blend(onward.get(position)));
        }
        return true;
    }

    private boolean eliminate(EliminationPlan plan, int position, Chance[] work) {
        int choice = choices[plan.nodes()[position]];
        List<Term> exits = new ArrayList<>();
        for (int branch = graph.firstBranch[choice]; branch < graph.firstBranch[choice + 1]; branch++) {
            int weight = graph.weight[branch];
            double[] wide = graph.weights.wide();
            Chance chance = new Chance(
                    wide[2 * weight], wide[2 * weight + 1], graph.weights.residues()[weight]);
            if (inner(branch) < 0) {
                exits.add(new Term(branch, chance));
            } else {
                int column = plan.positions()[inner(branch)];
                work[column] = work[column].plus(chance);
            }
        }
        Digraph upper = plan.upper();
        for (int at = plan.lower().firstEdge()[position]; at < plan.lower().firstEdge()[position + 1]; at++) {
            int pivot = plan.lower().target()[at];
            List<Term> terms = onward.get(pivot);
            int later = upper.firstEdge()[pivot + 1] - upper.firstEdge()[pivot];
            for (int term = 0; term < later; term++) {
                int column = upper.target()[upper.firstEdge()[pivot] + term];
                work[column] = work[column].plus(work[pivot].times(terms.get(term).chance));
            }
            if (terms.size() > later) {
                exits.add(new Term(terms.get(later).branch, work[pivot].times(terms.get(later).chance)));
            }
            work[pivot] = Chance.NONE;
            operations += later + 8;
        }
        work[position] = Chance.NONE;
        List<Term> row = new ArrayList<>();
        for (int at = upper.firstEdge()[position]; at < upper.firstEdge()[position + 1]; at++) {
            row.add(new Term(entry[plan.nodes()[upper.target()[at]]], work[upper.target()[at]]));
            work[upper.target()[at]] = Chance.NONE;
        }
        if (!exits.isEmpty()) {
            row.add(new Term(entry[plan.nodes()[position]], total(exits)));
        }
        operations += row.size() + exits.size() + 8;
        return (exits.isEmpty() ? leaving.add(exits) : addShares(exits, leaving)) && addShares(row, onward);
    }

    private static Chance total(List<Term> terms) {
        return terms.stream().map(Term::chance).reduce(Chance.NONE, Chance::plus);
    }

    private static boolean addShares(List<Term> terms, List<List<Term>> rows) {
        Chance total = total(terms);
        if (total.hi < LEAST_MASS) {
            return false;
        }
        Chance scale = total.reciprocal();
        terms.replaceAll(term -> new Term(term.branch, term.chance.times(scale)));
        return rows.add(terms);
    }

    private Blend blend(List<Term> terms) {
        int[] branches = new int[terms.size()];
        double[] wide = new double[2 * branches.length];
        long[] residues = new long[branches.length];
        Pay[] pays = new Pay[ring.pays.length == 0 ? 0 : branches.length];
        for (int term = 0; term < branches.length; term++) {
            Chance chance = terms.get(term).chance;
            branches[term] = terms.get(term).branch;
            wide[2 * term] = chance.hi;
            wide[2 * term + 1] = chance.lo;
            residues[term] = chance.residue;
        }
        Arrays.setAll(pays, term -> ring.pays[graph.pay[branches[term]]]);
        return new Blend(branches, Weights.rounded(wide, residues, 64 * operations * DoubleDouble.EPSILON), pays);
    }
}
