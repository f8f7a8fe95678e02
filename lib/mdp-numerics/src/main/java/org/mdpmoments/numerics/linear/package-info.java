/** The one solver of sparse linear systems with the matrix of a Markov chain, and the arithmetic under it. */
package org.mdpmoments.numerics.linear;
