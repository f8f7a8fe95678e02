package org.mdpmoments.distribution.flow;

import org.mdpmoments.solve.Moment;

/** The law of a whole number, computed as far as it is asked. Runs that miss the target count on neither side. */
public interface Counts {
    Moment at(Measure measure, long point);

    /** The chance of all the runs that count. */
    Moment total();

    /** Works harder from now on, so that bounds get narrower; false if it cannot. */
    boolean refine();
}
