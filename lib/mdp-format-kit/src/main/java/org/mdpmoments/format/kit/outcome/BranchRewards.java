package org.mdpmoments.format.kit.outcome;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.IndexedModelBuilder;
import org.mdpmoments.model.Reward;

/** Turns the rewards and holding times of outcomes into what a model holds. */
final class BranchRewards {
    private static final Distribution NOTHING = Reward.ZERO.lump();
    private static final Distribution ONE_STEP = new Distribution.Constant(Rational.ONE);

    private final Outcomes outcomes;
    private final Findings findings;
    private final IndexedModelBuilder builder;
    private final List<@Nullable Distribution> amounts;
    private final int[] plainIndices; // by amount: the builder's index + 1 for a lump that is paid alone
    private final boolean continuousTime;

    BranchRewards(Outcomes outcomes, IndexedModelBuilder builder) {
        this.outcomes = outcomes;
        this.builder = builder;
        findings = outcomes.findings;
        amounts = outcomes.amounts;
        continuousTime = outcomes.areContinuous();
        outcomes.payoffs.forEach(payoff -> builder.addRewardStructure(payoff.name));
        plainIndices = new int[amounts.size()];
    }

    /** Reports what is wrong with the amounts of an outcome. */
    void check(int outcome) {
        for (Payoff payoff : outcomes.payoffs) {
            int lump = Payoff.at(payoff.lump, outcome);
            int rate = Payoff.at(payoff.rate, outcome);
            checkAmount(lump, outcome);
            checkAmount(rate, outcome);
            checkAmount(Payoff.at(payoff.arrival, outcome), outcome);
            if (rate != 0 && amount(rate).sureValue().isEmpty()) {
                findings.error(outcomes.line(outcome), "a rate of reward or cost cannot be random");
            }
            boolean hasColumn = payoff.lump.size() + payoff.rate.size() > 0;
            if (lump == 0 && rate == 0 && hasColumn && !outcomes.isLoop(outcome)) {
                findings.note(outcomes.line(outcome), "an empty " + payoff.name + " is read as 0");
            }
        }
        checkAmount(Payoff.at(outcomes.holdingTime, outcome), outcome);
    }

    private void checkAmount(int amount, int outcome) {
        if (amounts.get(amount) == null && amount != 0 && outcomes.amountFaults.containsKey(amount)) {
            findings.error(outcomes.line(outcome), outcomes.amountFaults.get(amount));
        }
    }

    private Distribution amount(int index) {
        return Objects.requireNonNullElse(amounts.get(index), NOTHING);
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
            int row = isMissingMass && !payoff.isOfChoices ? -1 : outcome;
            if (row < 0 && payoff.lump.size() + payoff.rate.size() > 0) {
                findings.note("the missing mass has no transition of its own, so it pays none of their rewards");
            }
            boolean accrues = payoff.isOfChoices && continuousTime;
            int lump = accrues ? 0 : Payoff.at(payoff.lump, row);
            int rate = Payoff.at(accrues ? payoff.lump : payoff.rate, row);
            Distribution ofState = payoff.byState.isEmpty() ? null : payoff.byState.get(outcomes.source.get(outcome));
            int index = rate == 0 && ofState == null && end < 0 ? plainIndex(lump) : -1;
            if (index < 0) {
                Reward reward =
                        new Reward(amount(lump), amount(rate).sureValue().orElse(Rational.ZERO));
                reward = ofState == null ? reward : withStateReward(reward, ofState, outcome);
                if (end >= 0) {
                    reward = plus(reward, amount(Payoff.at(payoff.arrival, row)), outcome);
                    reward = plus(reward, payoff.byTarget.getOrDefault(end, NOTHING), outcome);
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
            throw findings.fatal(
                    outcomes.line(outcome),
                    "this reward and that of a state "
                            + (constant == null
                                    ? "cannot both be random"
                                    : "cannot be added in continuous time, since one is random"));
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
            Distribution stated = amounts.get(outcomes.holdingTime.get(outcome));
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
