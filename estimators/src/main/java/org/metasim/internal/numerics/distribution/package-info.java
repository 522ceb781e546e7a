/** Tails and quantiles that are quick enough for every replicate, with portable bits. */
package org.metasim.internal.numerics.distribution;
