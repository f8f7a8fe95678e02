/** The search among too many policies to try. Its figures are estimates, which only steer it. */
package org.mdpmoments.frontier.search;
