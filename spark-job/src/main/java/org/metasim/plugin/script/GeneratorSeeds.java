package org.metasim.plugin.script;

import org.metasim.design.Scenario;
import org.metasim.effect.Seeds;

/**
 * The seeds of a scenario that a script generates. They depend on nothing but it and the study's
 * seed.
 */
final class GeneratorSeeds {
  private final long[] key;

  GeneratorSeeds(Scenario scenario, long seed) {
    key = scenario.streamKey(seed);
  }

  /**
   * Returns the generator's seed for a replicate, or for a block by its first; 0 is for the truth.
   * R takes only 31 bits, so chance would repeat a seed within some 50,000 replicates. Each step
   * here is one-to-one on 31 bits, so none is repeated.
   */
  int ofData(int replicate) {
    long x = replicate;
    for (int round = 0; round < 3; round++) {
      x = ((x + key[round]) * 0x9e3779b1L) & Integer.MAX_VALUE;
      x ^= x >>> 15;
    }
    return (int) x;
  }

  long ofMethods(int replicate) {
    return Seeds.mix(key[3] + replicate * 0x9e3779b97f4a7c15L);
  }
}
