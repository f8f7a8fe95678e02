/** Targets and properties: how they are written, and the problem that they pose on any format. */
package org.mdpmoments.format.kit.property;
