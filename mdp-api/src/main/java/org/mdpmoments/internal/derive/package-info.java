/** Problems made from other problems, with their way back. */
package org.mdpmoments.internal.derive;
