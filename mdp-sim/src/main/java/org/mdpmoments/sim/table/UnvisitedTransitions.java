package org.mdpmoments.sim.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mdpmoments.Interruption;
import org.mdpmoments.sim.draw.Payment;
import org.mdpmoments.sim.engine.ReturnRules;
import org.mdpmoments.sim.tally.Tally;

/**
 * The transitions that runs came up to but none took, with a rough size of what each would add to a return.
 *
 * <p>That size is how far its payment lies from those taken instead, plus the mean size of what is paid in the states
 * behind it that no run saw. The latter comes from a few sweeps: what is paid so far, divided by the chance of having
 * left so far. It is a warning's measure, not a bound.
 */
public final class UnvisitedTransitions {
    private static final long MOST_WORK = 20_000_000;
    private static final int MOST_SWEEPS = 1000;

    /**
     * One such transition.
     *
     * @param from the state that it leaves; -1 for the draw of a start
     * @param frequency how often a run would take it, on average
     */
    public record Transition(int number, int from, double probability, double frequency, double size) {
        /** About how far it moves the mean. */
        public double shift() {
            return frequency * size;
        }
    }

    private final PolicyChain chain;
    private final PolicyWalk walk;
    private final Tally tally;
    private final double fading; // by the discount and the horizon, for each unit of time
    private final double[] visits; // by node, for each run
    private final double[] paid; // by node that no run left
    private final double[] left;

    private UnvisitedTransitions(PolicyChain chain, PolicyWalk walk, Tally tally) {
        this.chain = chain;
        this.walk = walk;
        this.tally = tally;
        ReturnRules rules = chain.rules;
        fading = 1 / rules.discount - 1 + rules.discountRate + 1 / Math.max(Double.MIN_NORMAL, rules.horizon);
        visits = new double[chain.nodes];
        paid = new double[chain.nodes];
        left = new double[chain.nodes];
    }

    /** Those larger than {@code least}, with the greatest effect on the mean first. */
    public static List<Transition> of(PolicyChain chain, PolicyWalk walk, Tally tally, double least) {
        boolean some = IntStream.range(0, tally.visits.length).anyMatch(i -> walk.isLive(i) && !tally.wasTaken(i));
        return some ? new UnvisitedTransitions(chain, walk, tally).find(least) : List.of();
    }

    private List<Transition> find(double least) {
        countVisits();
        sweepUnseen();
        List<Transition> found = new ArrayList<>();
        for (int node = PolicyChain.START; node < chain.nodes; node++) {
            double usual = 0;
            double share = 0;
            for (int i = chain.firstTransition[node]; i < chain.firstTransition[node + 1]; i++) {
                usual += isTaken(i) ? chain.probability[i] * amount(i) : 0;
                share += isTaken(i) ? chain.probability[i] : 0;
            }
            for (int i = chain.firstTransition[node]; i < chain.firstTransition[node + 1] && visits[node] > 0; i++) {
                double size = Math.abs(amount(i) - (share > 0 ? usual / share : 0)) + beyond(chain.next[i]);
                double frequency = visits[node] * chain.probability[i] * (chain.rules.timed ? survival(i) : 1);
                if (walk.isLive(i) && !isTaken(i) && size > least && frequency > 0) {
                    int from = node == PolicyChain.START ? -1 : chain.state(node);
                    found.add(new Transition(i, from, chain.probability[i], frequency, size));
                }
            }
        }
        found.sort(Comparator.comparingDouble(Transition::shift).reversed());
        return found;
    }

    private boolean isTaken(int transition) {
        return walk.isLive(transition) && tally.wasTaken(transition);
    }

    /** In continuous time a horizon can come before any jump from a state, so there arrivals count too. */
    private void countVisits() {
        double[] arrivals = new double[chain.nodes];
        for (int node = PolicyChain.START; node < chain.nodes; node++) {
            for (int i = chain.firstTransition[node]; i < chain.firstTransition[node + 1]; i++) {
                if (isTaken(i)) {
                    double each = Math.max(
                            (double) tally.visits[i] / (double) tally.countedRuns, 1.0 / (double) tally.runs());
                    visits[node] += each;
                    arrivals[chain.next[i]] += each;
                }
            }
        }
        for (int node = 0; node < chain.nodes && chain.rules.timed; node++) {
            visits[node] = Math.max(visits[node], chain.decisions.get(node) ? 0 : arrivals[node]);
        }
    }

    private void sweepUnseen() {
        int[] unseen =
                IntStream.range(0, chain.nodes).filter(node -> !isLeft(node)).toArray();
        long work = 1 + IntStream.of(unseen).mapToLong(chain::outcomes).sum();
        for (long sweep = 0; sweep < Math.min(MOST_SWEEPS, 2 + MOST_WORK / work); sweep++) {
            Interruption.check();
            for (int position = unseen.length - 1; position >= 0; position--) {
                update(unseen[position]);
            }
        }
    }

    /** Whether a run that comes to the node has ended, or is back among the states that were seen. */
    private boolean isLeft(int node) {
        if (chain.outcomes(node) == 0) {
            return true;
        }
        return !chain.decisions.get(node) && (visits[node] > 0 || !walk.isLive(chain.firstTransition[node]));
    }

    /** At a decision, each option counts alike. */
    private void update(int node) {
        double scale = chain.decisions.get(node) ? 1.0 / chain.outcomes(node) : 1;
        double sum = 0;
        double gone = 0;
        for (int i = chain.firstTransition[node]; i < chain.firstTransition[node + 1]; i++) {
            int next = chain.next[i];
            double goesOn = isLeft(next) ? 0 : survival(i);
            sum += scale * chain.probability[i] * (Math.abs(amount(i)) + goesOn * paid[next]);
            gone += scale * chain.probability[i] * (1 - goesOn + goesOn * left[next]);
        }
        paid[node] = sum;
        left[node] = gone;
    }

    private double beyond(int node) {
        return left[node] > 0 ? paid[node] / left[node] : paid[node];
    }

    private double survival(int transition) {
        return 1 / (1 + fading * walk.payments.of(transition).time().size());
    }

    private double amount(int transition) {
        Payment payment = walk.payments.of(transition);
        if (!Double.isNaN(payment.fixed())) {
            return payment.fixed();
        }
        return payment.lump().size() + Math.abs(payment.rate()) * payment.time().size() * survival(transition);
    }
}
