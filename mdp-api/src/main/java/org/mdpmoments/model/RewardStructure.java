package org.mdpmoments.model;

import java.util.List;

/** A named assignment of a reward to every branch of one model. */
public final class RewardStructure {
    static final RewardStructure STEPS = new RewardStructure("steps", List.of(Reward.TIME), new PoolIndices());
    static final RewardStructure TIME = new RewardStructure("time", List.of(Reward.TIME), new PoolIndices());

    private final String name;
    private final List<Reward> pool;
    private final PoolIndices indices; // by branch

    RewardStructure(String name, List<Reward> pool, PoolIndices indices) {
        this.name = name;
        this.pool = pool;
        this.indices = indices;
    }

    public String name() {
        return name;
    }

    /** What a branch, a number of the whole model, pays. */
    public Reward reward(int branch) {
        return pool.get(rewardIndex(branch));
    }

    /** The position of the branch's reward in {@link #pool()}. */
    public int rewardIndex(int branch) {
        return indices.get(branch);
    }

    /** The distinct rewards; some may belong to no branch. */
    public List<Reward> pool() {
        return pool;
    }

    @Override
    public String toString() {
        return name;
    }
}
