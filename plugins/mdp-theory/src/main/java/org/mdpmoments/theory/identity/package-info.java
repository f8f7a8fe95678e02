/** The randomised identity test of whether tied actions give the same distribution. Not exported. */
package org.mdpmoments.theory.identity;
