/** Maximum likelihood from the counts themselves, with the random effects integrated out. */
package org.metasim.internal.counts;
