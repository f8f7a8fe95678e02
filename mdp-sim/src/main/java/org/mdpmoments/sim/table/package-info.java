/** A finite model under a policy, compiled to alias tables for the engine and for its simple special case. */
package org.mdpmoments.sim.table;
