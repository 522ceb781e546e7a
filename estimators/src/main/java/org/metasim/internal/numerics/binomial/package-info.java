/** The ways of inverting a binomial distribution function, for the draws of counts. */
package org.metasim.internal.numerics.binomial;
