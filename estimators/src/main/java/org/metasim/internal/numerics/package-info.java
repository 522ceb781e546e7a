/**
 * The machinery under {@code org.metasim.numerics}, with a folder for each family of algorithms.
 */
package org.metasim.internal.numerics;
