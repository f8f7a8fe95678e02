/** Where two answers provably differ. Not promised. */
package org.mdpmoments.sim.check;
