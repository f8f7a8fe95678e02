/** A problem under a policy as one sparse chain, and what its steps pay, put on a lattice. */
package org.mdpmoments.distribution.chain;
