package org.metasim.internal.method;

import org.metasim.design.Scenario;

/**
 * Where a simulated batch was drawn, for a script that asks for the design or for further columns.
 */
public interface Origin {
  Scenario scenario();
}
