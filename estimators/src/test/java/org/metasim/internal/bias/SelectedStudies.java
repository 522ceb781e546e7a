package org.metasim.internal.bias;

import java.util.SplittableRandom;
import org.metasim.effect.Studies;

/** Random studies of which some were selected for significance, as a function of one seed. */
final class SelectedStudies {
  private SelectedStudies() {}

  /** Returns 4 to 40 studies, whose variances span up to three decades. */
  static Studies of(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int k = (int) (4 * Math.pow(10, random.nextDouble()));
    double decades = random.nextDouble(0.2, 3);
    double delta = random.nextDouble(-0.2, 0.8);
    double tau2 = random.nextInt(3) == 0 ? 0 : Math.pow(10, random.nextDouble(-3, 0));
    double chance = Math.pow(10, random.nextDouble(-1.5, 0));
    double[] y = new double[k];
    double[] v = new double[k];
    for (int i = 0; i < k; i++) {
      v[i] = 0.3 * Math.pow(10, -decades * random.nextDouble());
      double stretch = random.nextInt(k) == 0 ? 3 : 1;
      do {
        y[i] = delta + stretch * Math.sqrt(v[i] + tau2) * random.nextGaussian();
      } while (y[i] < 1.96 * Math.sqrt(v[i]) && random.nextDouble() > chance);
    }
    return Studies.of(y, v);
  }
}
