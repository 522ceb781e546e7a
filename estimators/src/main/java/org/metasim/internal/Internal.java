package org.metasim.internal;

import java.lang.annotation.Documented;

/**
 * Marks what is public only so that metasim's other packages can reach it. Do not build on it. The
 * same goes for everything under {@code org.metasim.internal}, which may change in any release.
 */
@Documented
public @interface Internal {}
