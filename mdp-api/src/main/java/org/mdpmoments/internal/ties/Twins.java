package org.mdpmoments.internal.ties;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mdpmoments.Rational;
import org.mdpmoments.spi.PassageModel;

/** Finds choices that have the same lower moments whatever follows them, by comparing their terms exactly. */
public final class Twins {
    private final PassageModel model;

    /** What multiplies one moment of one successor in the recursion of an order; V_0 is 1 everywhere. */
    private record Term(int order, int power, int successor) {}

    Twins(PassageModel model) {
        this.model = model;
    }

    /** Whether two choices have the same branches, in any order. Long ones are not compared. */
    public static boolean areIdentical(PassageModel model, int choice, int other) {
        int first = model.firstBranch(other);
        int count = model.firstBranch(other + 1) - first;
        if (count > Long.SIZE || count != model.firstBranch(choice + 1) - model.firstBranch(choice)) {
            return false;
        }
        long matched = 0;
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            int at = 0;
            while (at < count && ((matched >> at & 1) != 0 || !isSameBranch(model, branch, first + at))) {
                at++;
            }
            if (at == count) {
                return false;
            }
            matched |= 1L << at;
        }
        return true;
    }

    private static boolean isSameBranch(PassageModel model, int branch, int other) {
        return model.successor(branch) == model.successor(other)
                && model.probabilityIndex(branch) == model.probabilityIndex(other)
                && model.rewardIndex(branch) == model.rewardIndex(other);
    }

    boolean agreeBelow(int order, int choice, int other) {
        return successors(choice) == successors(other) && terms(order, choice).equals(terms(order, other));
    }

    /** A set of 64 bits that tells most choices apart at little cost. */
    private long successors(int choice) {
        long set = 0;
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            set |= 1L << model.successor(branch);
        }
        return set;
    }

    private Map<Term, Rational> terms(int below, int choice) {
        Map<Term, Rational> terms = new HashMap<>();
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            for (int order = 1; order < below; order++) {
                List<Rational> weights = model.recursionWeights(model.rewardIndex(branch), order);
                for (int power = 0; power <= order; power++) {
                    Term term = new Term(order, power, power == 0 ? PassageModel.TARGET : model.successor(branch));
                    terms.merge(term, weights.get(power).multiply(model.probability(branch)), Rational::add);
                }
            }
        }
        terms.values().removeIf(Rational::isZero);
        return terms;
    }
}
