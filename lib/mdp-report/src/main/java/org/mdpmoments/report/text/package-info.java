/** Moments as text and as JSON, for the pages and the command line alike. */
package org.mdpmoments.report.text;
