package org.metasim.internal.counts;

import java.util.Arrays;
import org.metasim.numerics.Elementary;

/**
 * The treated arm's events, given those of both arms: Fisher's noncentral hypergeometric law. The
 * table with d more treated events than were seen has a probability proportional to
 *
 * <p>exp(dθ) / ((a + d)! (b − d)! (c − d)! (e + d)!).
 *
 * <p>The log-likelihood of the log odds ratio θ has the slope −E d, and the curvature −Var d.
 */
final class HypergeometricCount extends Count {
  /** The sum ends at terms this far below the greatest, on the log scale. */
  private static final double NEGLIGIBLE = 39;

  /**
   * The terms lie on a smooth bell. Those that are this many standard deviations apart give its sum
   * to 1e-17, so large arms need no more terms than small ones.
   */
  private static final double STRIDE = 0.45;

  private final Table table;
  private final Ways more;
  private final Ways fewer;

  HypergeometricCount(Table table) {
    this.table = table;
    more = new Ways(table.b(), table.c(), table.a(), table.e());
    fewer = new Ways(table.a(), table.e(), table.b(), table.c());
  }

  @Override
  void evaluate(double theta) {
    int centre = (int) Math.max(-fewer.most, Math.min(Math.round(likeliest(theta)), more.most));
    double precision =
        1 / (table.a() + centre)
            + 1 / (table.b() - centre)
            + 1 / (table.c() - centre)
            + 1 / (table.e() + centre);
    int stride = Math.max(1, (int) (STRIDE / Math.sqrt(precision)));
    double top = logWays(centre);
    double total = 1;
    double first = 0;
    double second = 0;
    for (int step = -stride; step <= stride; step += 2 * stride) {
      double log = 0;
      for (int j = step;
          log > -NEGLIGIBLE && centre + j >= -fewer.most && centre + j <= more.most;
          j += step) {
        log = logWays(centre + j) - top + j * theta;
        double term = Elementary.exp(log);
        total += term;
        first += term * j;
        second += term * j * j;
      }
    }
    double mean = first / total;
    value = -(top + centre * theta + Elementary.log(total * stride));
    slope = -(centre + mean);
    curvature = mean * mean - second / total;
  }

  /** Returns the d whose table has the odds ratio exp θ, which is within 1 of the likeliest. */
  private double likeliest(double theta) {
    double ratio = Elementary.exp(Math.max(-100, Math.min(theta, 100)));
    double linear = table.a() + table.e() + ratio * (table.b() + table.c());
    double constant = table.a() * table.e() - ratio * table.b() * table.c();
    double discriminant = linear * linear - 4 * (1 - ratio) * constant;
    return -2 * constant / (linear + Math.sqrt(Math.max(0, discriminant)));
  }

  private double logWays(int d) {
    return d < 0 ? fewer.log(-d) : more.log(d);
  }

  /** The log of the factorials' part, as two cells shrink and two grow. It is kept once found. */
  private static final class Ways {
    final int most;
    private final double shrinking;
    private final double alsoShrinking;
    private final double growing;
    private final double alsoGrowing;
    private double[] logs = {0};

    Ways(double shrinking, double alsoShrinking, double growing, double alsoGrowing) {
      this.most = (int) Math.min(shrinking, alsoShrinking);
      this.shrinking = shrinking;
      this.alsoShrinking = alsoShrinking;
      this.growing = growing;
      this.alsoGrowing = alsoGrowing;
    }

    double log(int steps) {
      if (steps >= logs.length) {
        int known = logs.length;
        logs = Arrays.copyOf(logs, (int) Math.min(1.5 * steps + 16, most + 1.0));
        for (int j = known; j < logs.length; j++) {
          double ratio =
              (shrinking - j + 1) * (alsoShrinking - j + 1) / ((growing + j) * (alsoGrowing + j));
          logs[j] = logs[j - 1] + Elementary.log(ratio);
        }
      }
      return logs[steps];
    }
  }
}
