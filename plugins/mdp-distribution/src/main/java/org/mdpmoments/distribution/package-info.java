/** The law of the return under a policy: chances, quantiles and the mean of the worst runs, with proven bounds. */
package org.mdpmoments.distribution;
