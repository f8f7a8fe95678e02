package org.mdpmoments.sim;

import java.util.List;
import org.mdpmoments.model.Model;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.sim.table.PolicyChain;
import org.mdpmoments.sim.table.PolicyWalk;
import org.mdpmoments.sim.table.UnvisitedTransitions;
import org.mdpmoments.sim.table.UnvisitedTransitions.Transition;

/** Decides whether the transitions that no run took could matter, and says so. */
final class RareTransitions {
    private static final int MOST_LISTED = 20;
    private static final int MOST_NAMED = 3;
    private static final int DIGITS = 2;

    private RareTransitions() {}

    /**
     * Only those that are larger than the whole range of the returns count: a large model always has untaken ones that
     * are like the rest. They matter if together they move the mean or the variance by more than its standard error.
     */
    static List<RareTransition> of(PolicyChain chain, PolicyWalk walk, Sample sample) {
        double range = sample.max() - sample.min();
        // Where all runs are alike, a run that merely ends sooner or later is news too.
        double common = range <= 2 * sample.resolution() ? Math.abs(sample.max()) : 0;
        List<Transition> untaken = UnvisitedTransitions.of(chain, walk, sample.tally(), common > 0 ? -1 : range);
        double mean = 0;
        double variance = 0;
        for (Transition transition : untaken) {
            mean += transition.shift();
            variance += transition.frequency() * Math.pow(Math.max(common, transition.size()), 2);
        }
        boolean matter = mean > sample.mean().standardError() + sample.resolution()
                || (sample.order() > 1
                        && variance > sample.variance().standardError() + Math.pow(sample.resolution(), 2));
        return untaken.stream()
                .limit(matter ? MOST_LISTED : 0)
                .map(transition -> named(chain, transition, transition.size() > 0 ? transition.size() : common))
                .toList();
    }

    private static RareTransition named(PolicyChain chain, Transition transition, double size) {
        Model model = chain.problem.model();
        int from = transition.from();
        return new RareTransition(
                from < 0 ? "" : model.stateName(from),
                from < 0 ? "" : chain.action(from, transition.number()),
                model.stateName(chain.destination(transition.number())),
                transition.probability(),
                size,
                transition.frequency() * size);
    }

    /** A sentence for each of the first few. */
    static List<String> notes(List<RareTransition> rare) {
        return rare.stream().limit(MOST_NAMED).map(RareTransitions::note).toList();
    }

    private static String note(RareTransition rare) {
        String what = rare.state().isEmpty()
                ? "no run started in '" + rare.next() + "'"
                : "no run went from '" + rare.state() + "' to '" + rare.next() + "'"
                        + (rare.action().isEmpty() ? "" : " by '" + rare.action() + "'");
        return what + " (probability " + NumberText.rounded(rare.probability(), DIGITS)
                + "), which can change a return by about " + NumberText.rounded(rare.size(), DIGITS)
                + " and the mean by about " + NumberText.rounded(rare.meanShift(), DIGITS)
                + "; the estimates and their errors leave that out";
    }
}
