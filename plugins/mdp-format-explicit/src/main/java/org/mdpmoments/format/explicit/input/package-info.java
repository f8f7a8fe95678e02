/** Archives and the names of files, as the readers take them in. */
package org.mdpmoments.format.explicit.input;
