/**
 * Corrections for publication bias, and the tests of homogeneity and of small-study effects.
 *
 * <p>Throughout, a study has the estimate y, the variance v, the standard error s = √v and the
 * weight w = 1/v. There are K studies, W = Σw, ȳ = Σwy/W and Q = Σw (y − ȳ)². A trial value of τ²
 * is t. The standard normal has the density φ, the distribution function Φ and the upper tail Φ̄.
 * Journals favour positive effects, and a study is significant if y exceeds z₀s, with z₀ = 1.9599….
 */
package org.metasim.internal.bias;
