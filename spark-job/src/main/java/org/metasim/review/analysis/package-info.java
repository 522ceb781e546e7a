/** The methods' answers on a user's own studies, as sentences and tables. */
package org.metasim.review.analysis;
