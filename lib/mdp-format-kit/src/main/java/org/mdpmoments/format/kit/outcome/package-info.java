/** Turns the outcomes that a table or an array lists into a model, by the same rules for every such format. */
package org.mdpmoments.format.kit.outcome;
