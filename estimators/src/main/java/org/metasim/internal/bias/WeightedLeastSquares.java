package org.metasim.internal.bias;

import java.util.stream.Stream;
import org.metasim.internal.numerics.distribution.Normal;
import org.metasim.internal.numerics.search.StableSort;
import org.metasim.method.Cost;
import org.metasim.method.Method;
import org.metasim.method.MethodFailure;

/**
 * The fixed-effect mean with the variance Q/((K − 1) W) and Student's interval (Stanley and
 * Doucouliagos 2015), of all studies or of those that selection is least likely to have touched.
 */
public final class WeightedLeastSquares {
  /** A study has 80% power at an effect of this many standard errors. */
  private static final double POWERED = 2.8;

  private WeightedLeastSquares() {}

  public static Stream<Method> methods() {
    Basis<Estimate> wils =
        new Basis<>("WILS", "", new Cost(200, 150, 40), analysis -> wils(Sample.of(analysis)));
    return Stream.of(
            Estimate.methods(
                new Formula.Entry(
                    "WLS",
                    "unrestricted weighted least squares",
                    "Stanley and Doucouliagos 2015",
                    new Cost(60, 9, 0)),
                analysis -> of(Sample.of(analysis))),
            Estimate.methods(
                new Formula.Entry(
                    "WAAP",
                    "weighted average of the adequately powered studies",
                    "Stanley, Doucouliagos and Ioannidis 2017",
                    new Cost(100, 12, 0)),
                analysis -> waap(Sample.of(analysis))),
            Estimate.methods(
                new Formula.Entry(
                    "WILS",
                    "weighted and iterated least squares: drops the excess of significant studies",
                    "Stanley and Doucouliagos 2024",
                    new Cost(40, 0, 0)),
                wils::fitted,
                wils))
        .flatMap(methods -> methods);
  }

  static Estimate of(Sample studies) {
    Sample.Pooled pooled = studies.pool(0);
    if (pooled.q() <= 1e-20 * (pooled.q() + pooled.totalWeight() * pooled.mean() * pooled.mean())) {
      throw new MethodFailure("the effects are all equal");
    }
    int df = studies.count - 1;
    return new Estimate(pooled.mean(), Math.sqrt(pooled.q() / (df * pooled.totalWeight())), df);
  }

  /** Takes the studies that have 80% power at ȳ; or all, if fewer than two have. */
  private static Estimate waap(Sample studies) {
    double mean = studies.pool(0).mean();
    Sample powered = studies.where(i -> POWERED * studies.s[i] <= mean);
    return of(powered.count < 2 ? studies : powered);
  }

  /**
   * A study's excess is 1 if it is significant, less its chance of being so at ȳ and DL's τ². Each
   * round drops as many studies as the excesses add up to, but keeps two. The first round drops
   * those with the largest standardised residuals, and later ones those with the largest excess.
   */
  private static Estimate wils(Sample studies) {
    for (Sample left = studies; ; ) {
      double mean = left.pool(0).mean();
      double tau2 = left.derSimonianLaird();
      double[] excesses = new double[left.count];
      double total = 0;
      for (int i = 0; i < left.count; i++) {
        double cut = 1.96 * left.s[i];
        double z = (cut - mean) / Math.sqrt(left.v[i] + tau2);
        excesses[i] = (left.y[i] > cut ? 1 : 0) - Normal.tail(z);
        total += excesses[i];
      }
      int kept = Math.max(2, left.count - (int) Math.ceil(total));
      if (kept >= left.count) {
        return of(left);
      }
      boolean isFirst = left.count == studies.count;
      int[] order = StableSort.indices(left.count);
      StableSort.sort(
          order,
          left.count,
          isFirst ? studies.each(i -> (studies.y[i] - mean) / studies.s[i]) : excesses);
      left = left.pick(order, kept);
    }
  }
}
