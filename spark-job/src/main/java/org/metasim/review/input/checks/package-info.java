/** Warnings of rows that can be analysed, but may not be what the user means. */
package org.metasim.review.input.checks;
