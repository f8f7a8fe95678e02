package org.mdpmoments.spi;

import org.mdpmoments.model.CountableModel;

/** A model written in Java. On the command line {@code plugin:ID} stands wherever a model file can. */
public interface ModelProvider extends Parameterised {
    /**
     * The model for a value of each of the {@link #parameters}. It is only described here; the caller explores it.
     *
     * @throws org.mdpmoments.InputException if a value is out of range
     */
    CountableModel<?> model(Parameters values);
}
