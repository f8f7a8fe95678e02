package org.mdpmoments.internal.proof;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import org.mdpmoments.Interruption;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.internal.ChoiceGraph;
import org.mdpmoments.internal.EndComponents;
import org.mdpmoments.model.Direction;
import org.mdpmoments.numerics.linear.Slices;
import org.mdpmoments.numerics.store.IntList;
import org.mdpmoments.numerics.store.Lazy;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.spi.PassageModel;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides, order by order, what a {@link Certificate} proves. It starts from every action of the model, and holds
 *
 * <ul>
 *   <li>the <i>kept</i> choices, which include all of A*_k;
 *   <li>the <i>open</i> states. From any other the kept choices are exactly A*_k, and lead to no open state;
 *   <li>bounds on the optimal moments up to order k, which also enclose those of every policy that it {@link #allows}.
 * </ul>
 *
 * <p>Each kept choice gets an amount that bounds its advantage over the policy. If every rival loses or is proven equal,
 * the policy satisfies the optimality equation (Theorem 2.10). Otherwise a slack vector bounds what the undecided ones
 * can add up to; it is positive in the open states, and a choice goes only if it loses by more than the slack after it.
 * In a state that is open already the optimum may differ at a lower order, so advantages of both signs count.
 *
 * <p>It trusts the graph analysis for where the target is missed, and the evaluator for the bounds on a policy's own
 * moments, as far as they agree with the policy's equations. An order costs one pass over the kept branches, one more
 * for a witness, and one more for a slack vector.
 */
public final class Checker {
    private static final Logger LOG = LoggerFactory.getLogger(Checker.class);
    private static final double ROUNDING = 1e-12;

    /**
     * The problem as posed.
     *
     * @param starts the states where a run may begin
     * @param missing the states from which no policy is sure to reach the target
     * @param mayCircle whether some policy can avoid the target for ever, with no discount
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Task(
            PassageModel model,
            Direction direction,
            int[] starts,
            BitSet missing,
            boolean mayCircle,
            Scope scope,
            double precision) {}

    private final Task task;
    private final PassageModel model;
    private final Advantages advantages;
    private final Lazy<TieCheck> ties;
    private final BitSet kept = new BitSet();
    private final BitSet losing = new BitSet(); // worse than the policy, though perhaps not than the optimum
    private final BitSet unbounded = new BitSet();
    private final BitSet open = new BitSet();
    private final BitSet states = new BitSet(); // those that the answer depends on
    private final Verdict.Builder findings;
    private int order;

    /** Starts with A*_0, the actions that keep reaching the target certain. */
    public Checker(Task task) {
        this.task = task;
        model = task.model;
        advantages = new Advantages(model);
        ties = new Lazy<>(() -> new TieCheck(model));
        findings = new Verdict.Builder(task, advantages);
        kept.set(0, model.firstChoice(model.stateCount()));
        for (int choice = 0; !task.missing.isEmpty() && choice < model.firstChoice(model.stateCount()); choice++) {
            kept.set(choice, !leadsInto(choice, task.missing));
        }
        states.set(1, model.stateCount());
        states.set(
                model.start(),
                states.get(model.start()) && task.starts.length == 1); // the draw of a start has no choice
        states.andNot(task.missing);
        if (hasChoicesLeft()) {
            dropUnreached(task.missing);
        }
    }

    /** Whether a higher order could still tell policies apart. */
    public boolean hasChoicesLeft() {
        return hasOpenStates()
                || anyChoice(states, (state, choice) -> choice > kept.nextSetBit(model.firstChoice(state)));
    }

    /** Whether A*_k is in doubt in a state that the answer depends on. */
    public boolean hasOpenStates() {
        return open.intersects(states);
    }

    /** Whether the choices that it allows in this state are exactly A*_k. */
    public boolean hasDecided(int state) {
        return states.get(state) && !open.get(state);
    }

    /** Whether a policy may go on making this choice. */
    public boolean allows(int choice) {
        return kept.get(choice) && !losing.get(choice);
    }

    /**
     * Checks the next order, and keeps what may belong to its A*.
     *
     * @throws Rejection if the certificate is false; the checker is then of no more use
     */
    public void check(Certificate certificate) {
        int sign = task.direction.maximises(++order) ? 1 : -1;
        int[] policy = certificate.policy().clone();
        advantages.add(certificate.moments());
        if (order == 1 && !certificate.unbounded().isEmpty()) {
            unbounded.or(certificate.unbounded());
            dropUnbounded(policy, sign);
        }
        checkPolicy(policy);

        double[] amounts = new double[model.firstChoice(model.stateCount())];
        long work = certificate.moments().fractions().length > 0 ? 0 : model.firstBranch(amounts.length);
        Slices.run(model.stateCount(), work, (from, to) -> boundAdvantages(from, to, policy, sign, amounts));
        proveTies(certificate, policy, sign, amounts);
        if (Arrays.stream(amounts).anyMatch(amount -> amount > 0)) {
            checkSlack(certificate, sign, amounts);
        } else {
            kept.andNot(losing);
        }
        dropUnreached(unbounded);
    }

    /** In an open state, a minus marks a choice that would lose if it tied with the policy's at the lower orders. */
    private void boundAdvantages(int from, int to, int[] policy, int sign, double[] amounts) {
        Advantages view = new Advantages(advantages);
        for (int state = states.nextSetBit(from); state >= 0 && state < to; state = states.nextSetBit(state + 1)) {
            Moment own = view.of(state, policy[state]);
            if (!open.get(state) && own.certainSign() != 0) {
                throw new Rejection("its moments of order " + order + " do not satisfy the policy's equations");
            }
            for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                if (!kept.get(choice)) {
                    continue;
                }
                if (open.get(state)) {
                    Moment change = choice == policy[state] ? own : view.of(state, choice);
                    amounts[choice] = sign * change.subtract(own).certainSign() < 0 ? -size(change) : size(change);
                } else if (choice != policy[state] && !model.haveSameBranches(choice, policy[state])) {
                    amounts[choice] = amount(view, state, choice, sign);
                }
            }
        }
    }

    /** Negative where the choice is certain to lose. */
    private static double amount(Advantages view, int state, int choice, int sign) {
        double loss = view.plainLoss(state, choice, sign);
        if (loss > 0) {
            return -loss;
        }
        Moment gain = sign > 0 ? view.of(state, choice) : view.of(state, choice).negate();
        return gain.certainSign() < 0 ? Math.min(gain.upper(), -Double.MIN_VALUE) : size(gain);
    }

    private static double size(Moment number) {
        return Math.max(number.upper(), -number.lower());
    }

    private void proveTies(Certificate certificate, int[] policy, int sign, double[] amounts) {
        BitSet decided = (BitSet) states.clone();
        decided.andNot(open);
        BitSet close = new BitSet();
        forChoices(decided, (state, choice) -> {
            if (amounts[choice] < 0) {
                losing.set(choice);
            } else if (amounts[choice] > 0) {
                close.set(state);
            }
        });
        if (!close.isEmpty()) {
            Rejection.unless(!certificate.moments().isExact(), "another action is better at order " + order);
            ties.get().accept(order, certificate.witnesses(), policy, decided);
        }
        forChoices(close, (state, choice) -> {
            if (amounts[choice] > 0 && ties.get().areEqual(order, choice, policy[state])) {
                amounts[choice] = 0;
            } else if (amounts[choice] > 0) {
                // A gain that is mere rounding may be left to the slack.
                Moment gain = advantages.of(state, choice);
                double rounding =
                        ROUNDING * size(certificate.moments().at(state)) + 1000 * (gain.upper() - gain.lower());
                Rejection.unless(!(sign * gain.value() > rounding), "another action is clearly better");
                findings.undecided(state);
            }
        });
        forChoices(open, (state, choice) -> {
            if (amounts[choice] < 0
                    && !model.discountsByTime()
                    && ties.get().alwaysAgreeBelow(order, choice, policy[state])) {
                kept.clear(choice);
            }
            amounts[choice] = Math.abs(amounts[choice]);
        });
    }

    private void checkSlack(Certificate certificate, int sign, double[] amounts) {
        SlackCheck inequalities = new SlackCheck(model, order, amounts);
        BitSet choices = new BitSet();
        forChoices(states, (state, choice) -> choices.set(choice));
        if (task.mayCircle) {
            inequalities.chargeFreeCycles(choices, sign, state -> advantages.central(order, state));
        }
        double[] slack = certificate
                .slack()
                .apply(new Certificate.Inequalities(
                        order,
                        (BitSet) states.clone(),
                        choices,
                        choice -> amounts[choice],
                        state -> findings.allowance(order, state)))
                .clone();
        Rejection.unless(
                slack[PassageModel.TARGET] == 0 && Arrays.stream(slack).allMatch(w -> w >= 0), "a slack is negative");
        forChoices(states, (state, choice) -> {
            if (inequalities.loses(choice, slack)) {
                kept.clear(choice);
            } else {
                Rejection.unless(
                        inequalities.holds(state, choice, slack), "an action gains more than the slack allows");
            }
        });
        states.stream().filter(state -> slack[state] > 0).forEach(open::set);
        LOG.debug("order {} leaves {} states open", order, open.cardinality());
        advantages.widen(slack);
        findings.weigh(order, open, choice -> kept.get(choice) ? amounts[choice] : 0);
    }

    /**
     * Tries to prove, from witnesses alone, that the choices left are equal at every further order up to the last.
     *
     * @return the first order at which that fails, having changed nothing; or the one after the last
     */
    public int proveEqualUpTo(int last, int[] policy, Certificate.Witnesses witnesses) {
        if (hasOpenStates()) {
            return order + 1;
        }
        checkPolicy(policy);
        boolean differ = anyChoice(
                states, (state, choice) -> choice != policy[state] && !model.haveSameBranches(choice, policy[state]));
        for (int next = order + 1; differ && next <= last; next++) {
            int k = next;
            ties.get().accept(k, witnesses, policy, states);
            if (anyChoice(
                    states,
                    (state, choice) -> choice != policy[state] && !ties.get().areEqual(k, choice, policy[state]))) {
                ties.get().forgetAbove(order);
                return k;
            }
        }
        order = last;
        return last + 1;
    }

    /** What is proven of this policy. Every order up to the last must be checked, or have no choice left. */
    public Verdict verdict(int[] policy, BitSet calledUnbounded, int last) {
        Rejection.unless(unbounded.equals(calledUnbounded), "it calls a state unbounded after order 1");
        Rejection.unless(order >= last || !hasChoicesLeft(), "an order was left out");
        checkPolicy(policy);
        BitSet stillOpen = (BitSet) open.clone();
        stillOpen.and(states);
        return findings.build(last, stillOpen);
    }

    private void checkPolicy(int[] policy) {
        for (int state = states.nextSetBit(0); state >= 0; state = states.nextSetBit(state + 1)) {
            int choice = policy[state];
            Rejection.unless(
                    choice >= model.firstChoice(state) && choice < model.firstChoice(state + 1) && allows(choice),
                    "its policy takes an action that is ruled out");
        }
        if (task.mayCircle) {
            BitSet target = new BitSet();
            target.set(PassageModel.TARGET);
            BitSet stuck = (BitSet) states.clone();
            stuck.andNot(Digraph.of(
                            model.stateCount(),
                            edges -> states.stream().forEach(state -> {
                                for (int branch = model.firstBranch(policy[state]);
                                        branch < model.firstBranch(policy[state] + 1);
                                        branch++) {
                                    edges.add(model.successor(branch), state);
                                }
                            }))
                    .reachedFrom(target));
            Rejection.unless(stuck.isEmpty(), "its policy may never reach the target");
        }
    }

    /** An end component pays for ever if none of its choices loses against the policy, and one gains (Theorem 3.2). */
    private void dropUnbounded(int[] policy, int sign) {
        BitSet notLosing = new BitSet();
        BitSet gaining = new BitSet();
        forChoices(unbounded, (state, choice) -> {
            int gain = sign * advantages.of(state, choice).certainSign();
            gaining.set(choice, gain > 0);
            notLosing.set(choice, gain > 0 || (gain == 0 && choice == policy[state]));
        });
        ChoiceGraph graph = new ChoiceGraph(model);
        gaining.and(EndComponents.of(graph, notLosing).inner());
        BitSet paying = new BitSet();
        gaining.stream().forEach(choice -> paying.set(graph.owner(choice)));
        Rejection.unless(
                task.mayCircle && !unbounded.intersects(graph.complement(graph.canReach(paying, kept))),
                "it calls a state unbounded, and shows no cycle that pays");
        states.andNot(unbounded);
        Rejection.unless(
                !anyChoice(states, (state, choice) -> leadsInto(choice, unbounded)),
                "it calls a state bounded that leads to an unbounded one");
    }

    /** For the start alone, only what kept choices can reach counts, and nothing if a start has no finite answer. */
    private void dropUnreached(BitSet infinite) {
        if (task.scope != Scope.START) {
            return;
        }
        states.clear();
        IntList queue = new IntList();
        IntConsumer reach = state -> {
            if (state != PassageModel.TARGET && !states.get(state)) {
                states.set(state);
                queue.add(state);
            }
        };
        if (Arrays.stream(task.starts).noneMatch(infinite::get)) {
            Arrays.stream(task.starts).forEach(reach);
        }
        for (int head = 0; head < queue.size(); head++) {
            for (int choice = model.firstChoice(queue.get(head));
                    choice < model.firstChoice(queue.get(head) + 1);
                    choice++) {
                for (int branch = model.firstBranch(choice);
                        kept.get(choice) && branch < model.firstBranch(choice + 1);
                        branch++) {
                    reach.accept(model.successor(branch));
                }
            }
        }
        open.and(states);
    }

    private boolean leadsInto(int choice, BitSet set) {
        for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
            if (set.get(model.successor(branch))) {
                return true;
            }
        }
        return false;
    }

    private interface ChoiceTest {
        boolean test(int state, int choice);
    }

    private interface ChoiceAction {
        void accept(int state, int choice);
    }

    /** Goes over the kept choices of some states. */
    private boolean anyChoice(BitSet among, ChoiceTest test) {
        Interruption.check();
        for (int state = among.nextSetBit(0); state >= 0; state = among.nextSetBit(state + 1)) {
            for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                if (kept.get(choice) && test.test(state, choice)) {
                    return true;
                }
            }
        }
        return false;
    }

    private void forChoices(BitSet among, ChoiceAction action) {
        anyChoice(among, (state, choice) -> {
            action.accept(state, choice);
            return false;
        });
    }
}
