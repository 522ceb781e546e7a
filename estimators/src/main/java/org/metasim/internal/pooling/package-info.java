/** Intervals for the overall effect that allow for wrong weights, or for few studies. */
package org.metasim.internal.pooling;
