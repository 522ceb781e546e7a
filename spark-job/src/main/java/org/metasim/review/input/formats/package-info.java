/** From the bytes of a text file, workbook, archive or RevMan file to a table. */
package org.metasim.review.input.formats;
