/** The runner for Apache Spark. It has no module descriptor, since Spark works on the class path only. */
@NullMarked
package org.mdpmoments.spark;

import org.jspecify.annotations.NullMarked;
