package org.metasim.internal.design;

import java.io.Serializable;
import org.metasim.design.DesignKeys;
import org.metasim.design.Scenario;
import org.metasim.effect.Effect;

/**
 * Where a scenario's studies come from. It decides which methods apply, and has a version.
 *
 * @param generator the name of a user's generator; empty for the effect measure's built-in model
 */
public record DataSource(String generator, Effect effect) implements Serializable {
  public static DataSource of(Scenario scenario) {
    return new DataSource(scenario.find(DesignKeys.GENERATOR).orElse(""), scenario.effect());
  }

  public boolean isGenerated() {
    return !generator.isEmpty();
  }

  /** Returns the name in messages and in the manifest, such as log-or or generate_ORB. */
  @Override
  public String toString() {
    return !isGenerated()
        ? effect.key()
        : "generate_" + generator + (effect == Effect.GENERIC ? "" : " of " + effect.key());
  }
}
