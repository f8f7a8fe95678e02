/** Flat graphs and their strongly connected components, for evaluators, formats and analyses alike. */
package org.mdpmoments.graph;
