/** Fixed rules for integrals. */
package org.metasim.internal.numerics.quadrature;
