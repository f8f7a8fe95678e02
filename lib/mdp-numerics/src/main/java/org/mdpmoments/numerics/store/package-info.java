/** Stores that grow on demand: a list of ints, a pool of distinct values, and the binomial coefficients. */
package org.mdpmoments.numerics.store;
