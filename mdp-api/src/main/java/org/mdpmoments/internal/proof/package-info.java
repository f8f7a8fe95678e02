/**
 * The checker, which alone may call an optimum proven (McConnell, Mehlhorn, Näher and Schweitzer, Certifying algorithms,
 * 2011). It sees the model and copies of what the search proposes, and nothing else of the search.
 */
package org.mdpmoments.internal.proof;
