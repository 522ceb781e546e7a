/** Machinery that no promise covers. {@code internal.X} belongs to the same layer as {@code X}. */
package org.metasim.internal;
