/** The law of a return on a lattice, found by pushing the mass of all runs forward through the layers. */
package org.mdpmoments.distribution.flow;
