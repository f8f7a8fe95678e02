/** Exact arithmetic modulo a large prime: for proving that numbers are equal, and for lifting to fractions. */
package org.mdpmoments.numerics.modular;
