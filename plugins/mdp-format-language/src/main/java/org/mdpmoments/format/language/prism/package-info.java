/**
 * Reduces a model in the PRISM language to a network.
 *
 * <p>Of several {@code system} blocks the unnamed one is the model, or else the first. A {@code ctmc} may write its
 * commands {@code <>}, as Storm does. Globals come first in the name of a state.
 */
package org.mdpmoments.format.language.prism;
