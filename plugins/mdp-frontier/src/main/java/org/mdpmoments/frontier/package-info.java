/** Policies that trade mean for variance; {@link org.mdpmoments.frontier.FrontierSearch} finds them. */
package org.mdpmoments.frontier;
