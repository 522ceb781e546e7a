package org.metasim.internal.model;

/**
 * Where on its scale a model gives ordinary studies, on which methods are tried, timed and
 * fingerprinted. Fingerprints are stored, so a released model never changes this.
 *
 * @param delta an overall effect
 * @param largeTau2 a large between-study variance
 */
public record Trial(double delta, double largeTau2) {}
