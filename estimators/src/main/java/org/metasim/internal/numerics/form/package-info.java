/**
 * The distribution of the quadratic form Q_a, behind BJ, J, FPC, SMC and NNF. "The distribution of
 * Q_a" in docs/internals/numerics.md has the mathematics.
 */
package org.metasim.internal.numerics.form;
