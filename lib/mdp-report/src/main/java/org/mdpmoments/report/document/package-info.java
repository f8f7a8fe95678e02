/** A result as sections, which the terminal, the page and the JSON each render. */
package org.mdpmoments.report.document;
