/**
 * Fits a model to what a format can hold, or refuses.
 *
 * <p>The start becomes the initial states, and the target a label. Where one reward structure is chosen, others that do
 * not fit are left out with a note. Numbers are decimals or doubles where that is exact, and fractions otherwise. UMB
 * keeps the names of states in the annotation {@code names/state}.
 */
package org.mdpmoments.format.explicit.output;
