package org.mdpmoments.theory;

/** A {@code CountableModel} that implements this too gets proven bounds, not an estimate, where it has to be truncated. */
public interface HasPassageConstants {
    /** Constants that hold in every state of the model. */
    PassageConstants constants();
}
