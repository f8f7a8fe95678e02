/** Models and policies that plugins provide, which the command line names as {@code plugin:ID}. */
package org.mdpmoments.app.provided;
