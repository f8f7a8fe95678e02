/** The discrete-event engine, the rules by which a run pays and ends, and the blocks that runs are made in. */
package org.mdpmoments.sim.engine;
