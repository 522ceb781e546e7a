/** The Bayesian normal model, by quadrature. */
package org.metasim.internal.bayes;
