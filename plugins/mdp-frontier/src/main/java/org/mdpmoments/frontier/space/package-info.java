/** The choices that can change the return, and the terms in which the complete frontier and the search report. */
package org.mdpmoments.frontier.space;
