/** Zip archives, read with their checksums. */
package org.mdpmoments.format.kit.archive;
