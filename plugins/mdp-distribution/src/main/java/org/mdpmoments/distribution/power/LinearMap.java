package org.mdpmoments.distribution.power;

/** A linear map on vectors of {@code DoubleDouble} numbers, each stored as two neighbouring doubles. */
public interface LinearMap {
    /** The number of entries of a vector. */
    int size();

    /** The image, as a new vector. */
    double[] apply(double[] vector);

    /** The error that one application adds, relative to the image of the magnitudes under the map's magnitudes. */
    double error();
}
