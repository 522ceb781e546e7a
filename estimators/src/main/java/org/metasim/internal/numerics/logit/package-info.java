/** The moments of an observed log odds, and the sums over them that KD needs. */
package org.metasim.internal.numerics.logit;
