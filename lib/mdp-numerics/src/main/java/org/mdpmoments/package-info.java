/** What every module uses: exact numbers, the two kinds of refusal, progress and interruption. */
package org.mdpmoments;
