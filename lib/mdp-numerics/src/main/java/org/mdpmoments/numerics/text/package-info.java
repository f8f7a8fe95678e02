/** The one way in which our modules write numbers as text. Not promised. */
package org.mdpmoments.numerics.text;
