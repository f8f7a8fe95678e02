/** The forward recursion over layers of the amount collected, for a return that is bounded on one side. */
package org.mdpmoments.distribution.forward;
