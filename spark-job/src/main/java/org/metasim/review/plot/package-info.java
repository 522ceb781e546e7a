/** The forest plot and the funnel plot of a user's own studies. */
package org.metasim.review.plot;
