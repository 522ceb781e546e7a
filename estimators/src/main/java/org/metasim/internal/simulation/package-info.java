/** The sources of a simulation's studies: a built-in model, or a user's generator. */
package org.metasim.internal.simulation;
