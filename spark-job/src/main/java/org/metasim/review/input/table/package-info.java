/** A file's cells, the row that names its columns, and the numbers in them. */
package org.metasim.review.input.table;
