package org.metasim.internal.bias;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.metasim.internal.method.Target;
import org.metasim.internal.numerics.distribution.Normal;
import org.metasim.internal.numerics.search.Newton;
import org.metasim.internal.numerics.search.Newton.Tangent;
import org.metasim.method.Analysis;
import org.metasim.method.Answer;
import org.metasim.method.Cost;
import org.metasim.method.Method;
import org.metasim.method.MethodFailure;
import org.metasim.method.Remark;
import org.metasim.model.Conditions;
import org.metasim.numerics.Elementary;

/**
 * p-uniform (van Assen, van Aert and Wicherts 2015), which uses only the m significant studies. At
 * the true effect μ, each one's chance of a larger effect, given that it is significant,
 *
 * <p>q(μ) = Φ̄((y − μ)/s) / Φ̄(z₀ − μ/s),
 *
 * <p>is uniform. The estimate solves Σq = m/2, and the limits set Σq to the quantiles of a sum of m
 * uniforms. It assumes that there is no heterogeneity.
 */
public final class PUniform extends Formula {
  static final String NONE_SIGNIFICANT = "no study is significant";

  private static final int FEW = 5;

  /** Beyond this many, a sum of uniforms is taken as normal. */
  private static final int MOST_EXACT = 100;

  /** From this z₀ − μ/s on, q is taken from hazards, since the tails may underflow. */
  private static final double FAR = 4;

  private record Key(int m, double level) {}

  private static final Map<Key, Double> LOWER_QUANTILES = new ConcurrentHashMap<>();

  public static final Method PUNIFORM = new PUniform();

  private PUniform() {
    super(
        Target.DELTA,
        new Entry(
            "PUNIFORM",
            "p-uniform: makes the conditional p-values of the significant studies uniform",
            "van Assen, van Aert and Wicherts 2015",
            new Cost(600, 280, 0)),
        PUniform::solve,
        new Caution(
            "few significant studies",
            scenario -> expectedSignificant(scenario) < 2 * FEW,
            "Some scenarios can have only a few significant studies. PUNIFORM then has very heavy"
                + " tails, so its bias, MSE and width are not to be trusted."));
  }

  private static void solve(Analysis analysis, Answer out) {
    Sample studies = significant(analysis);
    int m = studies.count;
    double low =
        LOWER_QUANTILES.computeIfAbsent(new Key(m, analysis.level()), PUniform::lowerQuantile);
    Sample.Pooled pooled = studies.pool(0);
    double error = 2 / Math.sqrt(pooled.totalWeight());
    double estimate = root(studies, m / 2.0, pooled.mean(), error);
    out.setEstimate(estimate);
    out.interval()
        .set(
            root(studies, low, estimate - error, error),
            root(studies, m - low, estimate + error, error));
    out.interval()
        .setTest(
            () -> {
              double smaller =
                  Math.min(-shortfall(studies, 0, 0).value(), shortfall(studies, m, 0).value());
              return 2 * sumOfUniforms(m, smaller);
            });
  }

  static Sample significant(Analysis analysis) {
    Sample all = Sample.of(analysis);
    Sample studies = all.where(all::isSignificant);
    if (studies.count == 0) {
      throw new MethodFailure(NONE_SIGNIFICANT);
    }
    return studies;
  }

  private static double root(Sample studies, double target, double start, double error) {
    double anywhere = Double.POSITIVE_INFINITY;
    return Newton.root(
        mu -> shortfall(studies, target, mu), -anywhere, anywhere, start, error, 1e-5);
  }

  /** Returns target − Σq and its slope. A q near 1 is summed as 1 − (1 − q), to keep its digits. */
  private static Tangent shortfall(Sample studies, double target, double mu) {
    int ones = 0;
    double rest = 0;
    double rise = 0;
    for (int i = 0; i < studies.count; i++) {
      double s = studies.s[i];
      Tangent q = conditionalP(studies.y[i], s, mu);
      double z = (studies.y[i] - mu) / s;
      if (z < -FAR) {
        double cut = Normal.Z_975 - mu / s;
        ones++;
        rest -= (Normal.tail(-z) - Normal.tail(-cut)) / Normal.tail(cut);
      } else {
        rest += q.value();
      }
      rise += q.slope();
    }
    return new Tangent(target - ones - rest, -rise);
  }

  /** Returns q(μ) and its slope. */
  static Tangent conditionalP(double y, double s, double mu) {
    double cut = Normal.Z_975 - mu / s;
    double excess = y / s - Normal.Z_975;
    double z = cut + excess;
    if (cut < FAR) {
      double inverse = 1 / Normal.tail(cut);
      double q = Normal.tail(z) * inverse;
      return new Tangent(q, (Normal.density(z) - q * Normal.density(cut)) * inverse / s);
    }
    double atCut = Normal.meanExcess(cut);
    double atZ = Normal.meanExcess(z);
    double q = Elementary.exp(-excess * (cut + excess / 2)) * (cut + atCut) / (z + atZ);
    return new Tangent(q, q * (excess + atZ - atCut) / s);
  }

  private static double lowerQuantile(Key key) {
    return new BrentSolver(1e-15, 1e-18, 0)
        .solve(1_000, x -> sumOfUniforms(key.m, x) - (1 - key.level) / 2, 0, key.m);
  }

  /**
   * Irwin and Hall's law: F_n(x) = [x F_{n−1}(x) + (n − x) F_{n−1}(x − 1)]/n, with F₀ = [x ≥ 0].
   */
  private static double sumOfUniforms(int m, double x) {
    if (m > MOST_EXACT) {
      return Normal.tail((m / 2.0 - x) / Math.sqrt(m / 12.0));
    }
    // This holds F_n(x − j).
    double[] chances = new double[m + 1];
    Arrays.setAll(chances, j -> x >= j ? 1 : 0);
    for (int n = 1; n <= m; n++) {
      for (int j = 0; j <= m - n; j++) {
        chances[j] = x - j >= n ? 1 : ((x - j) * chances[j] + (n - x + j) * chances[j + 1]) / n;
      }
    }
    return chances[0];
  }

  /** Returns how many studies would be significant without selection. */
  private static double expectedSignificant(Conditions scenario) {
    return Caution.variances(scenario)
        .map(
            v ->
                Normal.tail(
                    (Normal.Z_975 * Math.sqrt(v) - scenario.delta())
                        / Math.sqrt(v + scenario.tau2())))
        .sum();
  }

  @Override
  public List<Remark> remarks(Analysis analysis) {
    int m = significant(analysis).count;
    return m < FEW
        ? List.of(
            new Remark(
                m == 1 ? "only 1 study is significant" : "only " + m + " studies are significant",
                "p-uniform uses only the significant, positive studies. With so few, one that is"
                    + " barely significant can put its estimate far below 0."))
        : List.of();
  }
}
