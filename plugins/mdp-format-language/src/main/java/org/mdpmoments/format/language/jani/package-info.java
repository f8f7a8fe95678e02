/**
 * Reduces a JANI file to a network and its properties.
 *
 * <p>Assignments may have an index, also across the automata of one move, and one move may not give a variable two
 * values. Each value of a {@code nondet} is a choice, made before the outcome of any partner is known. A reward that
 * accumulates {@code steps} is evaluated after the assignments of a move, with the transient values that they set; one
 * for {@code exit} or {@code time} is evaluated in a state, with those of its locations.
 */
package org.mdpmoments.format.language.jani;
