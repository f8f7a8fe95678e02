package org.mdpmoments.format.kit.outcome;

import java.io.IOException;
import java.util.List;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;

/** Reads the files that go with a model, so that a table of rewards can go with an array, and the other way round. */
public interface SideFormat {
    /** 2 if the file is in this format, 1 if it may be, else 0. The strongest claim wins. */
    int claim(Source source);

    /** Reads a square matrix of any numbers, with the sides that the options give the model's. */
    Outcomes matrix(Source source, ReadOptions options) throws IOException;

    /**
     * Reads amounts for the model's states into {@link Payoff#byState}, and adds any notes to the model's. A payoff has
     * the empty name if the file does not say whether it is a reward or a cost.
     */
    List<Payoff> stateRewards(Source source, Outcomes model, ReadOptions options) throws IOException;
}
