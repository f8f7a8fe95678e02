/** Optimality at every order, audits of given policies, tail bounds and countable state spaces. */
package org.mdpmoments.theory;
