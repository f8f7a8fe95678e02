/**
 * A model that also remembers the step or the amount collected, solved one layer at a time. The product is never
 * built: only the layers that one step can span are kept.
 */
package org.mdpmoments.distribution.layer;
