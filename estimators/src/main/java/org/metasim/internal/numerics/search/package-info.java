/** Roots of any smooth function, and sorting. */
package org.metasim.internal.numerics.search;
