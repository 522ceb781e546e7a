/** Which rows of a table are the studies of one meta-analysis, and what they are called. */
package org.metasim.review.input.rows;
