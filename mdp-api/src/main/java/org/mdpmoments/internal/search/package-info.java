/** Finds the parts of a certificate that an optimiser does not give. Nothing here is trusted. */
package org.mdpmoments.internal.search;
