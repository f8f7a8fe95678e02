/** How the engines make a result, which is no part of what users are promised. */
package org.mdpmoments.distribution.result;
