package org.mdpmoments.sim;

import java.io.Serializable;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Reward;

/** What a branch pays, {@code lump + rate * time}, in doubles. */
record Payment(Law lump, double rate, Law time) implements Serializable {
    static Payment of(Reward reward, Distribution holdingTime) {
        return new Payment(Law.of(reward.lump()), Law.toDouble(reward.rate()), Law.of(holdingTime));
    }

    /** An upper bound on the mean of its absolute value. */
    double size() {
        return lump.size() + Math.abs(rate) * time.size();
    }

    double tellingShare() {
        return rate == 0 ? lump.tellingShare() : Math.min(lump.tellingShare(), time.tellingShare());
    }
}
