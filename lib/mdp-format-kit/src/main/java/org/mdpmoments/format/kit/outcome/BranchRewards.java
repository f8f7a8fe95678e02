package org.mdpmoments.format.kit.outcome;

import java.util.Objects;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.IndexedModelBuilder;
import org.mdpmoments.model.Reward;
import org.mdpmoments.numerics.store.IntList;

/** Turns the rewards and holding times of outcomes into what a model holds. */
final class BranchRewards {

    private static final Distribution ONE_STEP = new Distribution.Constant(Rational.ONE);

    private final Outcomes outcomes;
    private final Findings findings;
    private final IndexedModelBuilder builder;

    private final int[] plainIndices; // by amount: the builder's index + 1 for a lump that is paid alone
    private final boolean continuousTime;

    BranchRewards(Outcomes outcomes, IndexedModelBuilder builder) {
        this.outcomes = outcomes;
        this.builder = builder;
        findings = outcomes.findings;

        continuousTime = outcomes.areContinuous();
        outcomes.payoffs.forEach(payoff -> builder.addRewardStructure(payoff.name));
        plainIndices = new int[outcomes.amounts.size()];
    }

    /** Reports what is wrong with the amounts of an outcome. */
    void check(int outcome) {
        for (Payoff payoff : outcomes.payoffs) {
            check(payoff.lump, outcome);
            check(payoff.rate, outcome);
            check(payoff.arrival, outcome);
            if (payoff.rate.size() > 0
                    && outcomes.amount(payoff.rate, outcome).sureValue().isEmpty()) {
                findings.error(outcomes.line(outcome), "a rate of reward or cost cannot be random");
            }
            boolean isEmpty = payoff.lump.getOrZero(outcome) == 0 && payoff.rate.getOrZero(outcome) == 0;
            if (isEmpty && payoff.lump.size() + payoff.rate.size() > 0 && !outcomes.isLoop(outcome)) {
                findings.note(outcomes.line(outcome), "an empty " + payoff.name + " is read as 0");
            }
        }
        check(outcomes.holdingTime, outcome);
    }

    private void check(IntList column, int outcome) {
        int amount = column.getOrZero(outcome);
        if (amount != 0 && outcomes.amounts.get(amount) == null && outcomes.amountFaults.containsKey(amount)) {
            findings.error(outcomes.line(outcome), outcomes.amountFaults.get(amount));
        }
    }

    private Distribution amount(int index) {
        return Objects.requireNonNullElse(outcomes.amounts.get(index), Payoff.NOTHING);
    }

    /**
     * Sets the rewards of a branch, and says whether any is not 0. Missing mass comes with an outcome of its choice.
     *
     * @param end the successor if it is paid on arrival, and else -1
     */
    boolean pay(int branch, int outcome, boolean isMissingMass, int end) {
        boolean pays = false;
        for (int i = 0; i < outcomes.payoffs.size(); i++) {
            Payoff payoff = outcomes.payoffs.get(i);
            boolean hasRow = !isMissingMass || payoff.isOfChoices;
            if (!hasRow && payoff.lump.size() + payoff.rate.size() > 0) {
                findings.note("the missing mass has no transition of its own, so it pays none of their rewards");
            }
            boolean accrues = payoff.isOfChoices && continuousTime;
            int lump = hasRow && !accrues ? payoff.lump.getOrZero(outcome) : 0;
            int rate = hasRow ? (accrues ? payoff.lump : payoff.rate).getOrZero(outcome) : 0;
            Distribution ofState = payoff.byState.isEmpty() ? null : payoff.byState.get(outcomes.source.get(outcome));
            int index = rate == 0 && ofState == null && end < 0 ? plainIndex(lump) : -1;
            if (index < 0) {
                Reward reward =
                        new Reward(amount(lump), amount(rate).sureValue().orElse(Rational.ZERO));
                reward = ofState == null ? reward : withStateReward(reward, ofState, outcome);
                if (end >= 0) {
                    reward = plus(reward, amount(hasRow ? payoff.arrival.getOrZero(outcome) : 0), outcome);
                    reward = plus(reward, payoff.byTarget.getOrDefault(end, Payoff.NOTHING), outcome);
                }
                index = builder.rewardIndex(reward);
            }
            builder.setReward(i, branch, index);
            pays |= index != 0;
        }
        return pays;
    }

    private int plainIndex(int lump) {
        if (plainIndices[lump] == 0) {
            plainIndices[lump] = 1 + builder.rewardIndex(Reward.of(amount(lump)));
        }
        return plainIndices[lump] - 1;
    }

    private Reward withStateReward(Reward own, Distribution ofState, int outcome) {
        if (!continuousTime) {
            return plus(own, ofState, outcome);
        }
        Rational rate = ofState.sureValue()
                .orElseThrow(() -> findings.fatal(outcomes.describe(outcome)
                        + ": in continuous time a state's reward is a rate, which cannot be random"));
        return new Reward(own.lump(), own.rate().add(rate));
    }

    // In discrete time a rate is paid once, so it can carry a constant beside a random lump.
    private Reward plus(Reward own, Distribution added, int outcome) {
        Rational sure = added.sureValue().orElse(null);
        Rational ownSure = own.lump().sureValue().orElse(null);
        if (sure != null && ownSure != null) {
            return Reward.of(ownSure.add(sure), own.rate());
        }
        Rational constant = sure == null ? ownSure : sure;
        if (constant == null || (continuousTime && !constant.isZero())) {
            String fault = constant == null ? "both be random" : "be added in continuous time, since one is random";
            throw findings.fatal(outcomes.line(outcome), "this reward and that of a state cannot " + fault);
        }
        return new Reward(sure == null ? added : own.lump(), own.rate().add(constant));
    }

    /** Sets the holding time of a choice, on which all of its rows that state one must agree. */
    void hold(int choice, int[] rows) {
        if (outcomes.holdingTime.size() == 0) {
            return;
        }
        Distribution time = null;
        for (int outcome : rows) {
            Distribution stated = outcomes.amounts.get(outcomes.holdingTime.get(outcome));
            if (stated != null && time != null && !stated.equals(time)) {
                findings.error(outcomes.line(outcome), outcomes.describe(outcome) + " has two holding times");
                return;
            }
            time = stated == null ? time : stated;
        }
        try {
            if (time == null) {
                findings.note(outcomes.line(rows[0]), "an empty holding_time is read as 1");
            } else if (!time.equals(ONE_STEP)) {
                builder.setHoldingTime(choice, time);
            }
        } catch (InputException e) {
            findings.error(outcomes.line(rows[0]), "a holding time cannot be negative, but this one can");
        }
    }
}
