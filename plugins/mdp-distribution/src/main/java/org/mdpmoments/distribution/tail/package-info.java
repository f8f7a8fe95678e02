/** What every method gives of a law: its two tails and their integrals. */
package org.mdpmoments.distribution.tail;
