/** The complete frontier: every policy is scored, with bounds or in fractions. */
package org.mdpmoments.frontier.complete;
