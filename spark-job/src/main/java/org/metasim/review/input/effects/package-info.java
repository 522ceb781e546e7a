/** Which columns give the effects, which measure they are, and each row's numbers. */
package org.metasim.review.input.effects;
