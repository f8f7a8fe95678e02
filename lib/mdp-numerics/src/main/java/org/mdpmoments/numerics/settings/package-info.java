/** What decides how much work is done, and by which method. */
package org.mdpmoments.numerics.settings;
