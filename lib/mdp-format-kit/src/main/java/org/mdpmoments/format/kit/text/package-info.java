/** Texts that errors can quote, and JSON trees that know their places in them. */
package org.mdpmoments.format.kit.text;
