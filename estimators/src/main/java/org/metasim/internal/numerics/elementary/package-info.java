/** The parts of a portable exponential and logarithm, for one number and for a row. */
package org.metasim.internal.numerics.elementary;
