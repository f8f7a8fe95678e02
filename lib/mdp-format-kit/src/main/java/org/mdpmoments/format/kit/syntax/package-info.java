/** PRISM's notation for expressions and declarations, and the names that they use. */
package org.mdpmoments.format.kit.syntax;
