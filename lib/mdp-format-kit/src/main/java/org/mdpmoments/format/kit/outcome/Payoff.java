package org.mdpmoments.format.kit.outcome;

import java.util.HashMap;
import java.util.Map;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Reward;
import org.mdpmoments.numerics.store.IntList;

/** One reward structure of {@link Outcomes}. */
public final class Payoff {
    static final Distribution NOTHING = Reward.ZERO.lump();

    public final String name;
    public final Direction direction;

    /** By outcome, an index into {@link Outcomes#amounts} of what is paid on the jump; empty if nothing is. */
    public final IntList lump = new IntList();

    /** Likewise, what accrues for each unit of time. */
    public final IntList rate = new IntList();

    /** Likewise, what is added to the lump where the outcome ends the run, as the last row of a sequence is. */
    public final IntList arrival = new IntList();

    /** What a state pays besides: for each step that leaves it or, in continuous time, for each unit of time. */
    public final Map<Integer, Distribution> byState = new HashMap<>();

    /** Whether all outcomes of a choice have one lump, which missing mass pays too and continuous time makes a rate. */
    public boolean isOfChoices;

    /** By target, what it pays to each outcome that enters it. */
    final Map<Integer, Distribution> byTarget = new HashMap<>();

    public Payoff(String name, Direction direction) {
        this.name = name;
        this.direction = direction;
    }
}
