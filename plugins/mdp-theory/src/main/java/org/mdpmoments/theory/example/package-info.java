/** The countable model that ships, so that {@code mdp countable} can be tried without building a plugin. */
package org.mdpmoments.theory.example;
