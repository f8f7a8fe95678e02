/** The distribution functions of one-step rewards, with proven enclosures and bounds on their tails. */
package org.mdpmoments.distribution.cdf;
