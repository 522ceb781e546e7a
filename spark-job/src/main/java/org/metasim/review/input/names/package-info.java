/** What columns can mean: their roles, the effect measures, and the names that state them. */
package org.metasim.review.input.names;
