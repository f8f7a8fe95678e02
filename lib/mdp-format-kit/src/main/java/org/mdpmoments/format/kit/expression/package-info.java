/** Typed expressions over packed states, with exact arithmetic. */
package org.mdpmoments.format.kit.expression;
