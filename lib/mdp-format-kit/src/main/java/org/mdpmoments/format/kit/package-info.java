/** The errors and notes of a file, and the rules for rows that do not sum to 1. */
package org.mdpmoments.format.kit;
