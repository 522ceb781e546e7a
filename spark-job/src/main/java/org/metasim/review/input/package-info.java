/** Reads a user's own studies. The steps are its folders: formats, rows, effects and checks. */
package org.metasim.review.input;
