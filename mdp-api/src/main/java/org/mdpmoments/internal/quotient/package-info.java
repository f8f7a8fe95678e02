/** Shrinks a large model before any arithmetic, by merging states whose returns have the same law. */
package org.mdpmoments.internal.quotient;
