/** A problem under a policy in flat arrays, and what its steps pay, put on a lattice. */
package org.mdpmoments.distribution.walk;
