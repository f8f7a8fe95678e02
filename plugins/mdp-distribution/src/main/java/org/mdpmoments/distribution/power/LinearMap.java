package org.mdpmoments.distribution.power;

/** A linear map on vectors of {@code DoubleDouble} numbers, each stored as two neighbouring doubles. */
public interface LinearMap {
    /** The number of entries of a vector. */
    int size();

    /**
     * The length of the blocks that a vector consists of, each the first coefficients of a power series. The map must
     * commute with multiplying all of them by the variable, so the first place of each block tells what it does.
     */
    default int block() {
        return 1;
    }

    /** The image, as a new vector. */
    double[] apply(double[] vector);

    /** The error that one application adds, relative to the image of the magnitudes under the map's magnitudes. */
    double error();
}
