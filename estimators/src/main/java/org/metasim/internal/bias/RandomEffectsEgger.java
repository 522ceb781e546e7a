package org.metasim.internal.bias;

import org.metasim.internal.numerics.distribution.Normal;
import org.metasim.method.Analysis;
import org.metasim.method.Answer;

/**
 * Egger's test in a random-effects regression (Sterne and Egger 2005): the slope of y on s, with
 * the weights w = 1/(v + τ̂²), times √S_xx, against the normal. The estimate τ̂² is the global
 * maximum of the restricted likelihood −½[Σ log(v + t) + log(W S_xx) + RSS].
 */
final class RandomEffectsEgger extends PeakScan {
  private double residual;
  double tau2;

  private RandomEffectsEgger(Sample studies) {
    super(studies);
  }

  static RandomEffectsEgger scanned(Sample studies) {
    RandomEffectsEgger profile = new RandomEffectsEgger(studies);
    profile.scan(0);
    return profile;
  }

  static void test(Analysis analysis, Answer out) {
    Sample studies = Sample.of(analysis);
    Line line = Line.of(studies.y, studies.s, studies.weights(scanned(studies).tau2));
    double z = line.slope() * Math.sqrt(line.spread());
    out.setTest(z, Normal.twoSidedP(z));
  }

  /**
   * With x = s − s̄ and the matrix P = diag(w) − ww′/W − (wx)(wx)′/S_xx, the slope is ½(y′P²y − tr
   * P) and the curvature ½ tr P² − y′P³y. The vector e = Py holds the weighted residuals.
   */
  @Override
  void moveTo(double t, boolean exactly) {
    double[] weights = studies.weights(t);
    Line line = Line.of(studies.y, studies.s, weights);
    double perWeight = 1 / line.totalWeight();
    double perSpread = 1 / line.spread();
    LogProduct determinant = new LogProduct();
    // Each name spells the product that it sums. h is a study's leverage.
    double ee = 0;
    double wee = 0;
    double we = 0;
    double wxe = 0;
    double ww = 0;
    double wwx = 0;
    double wwxx = 0;
    double wwh = 0;
    for (int i = 0; i < studies.count; i++) {
      double w = weights[i];
      double x = studies.s[i] - line.meanX();
      double e = w * (studies.y[i] - line.meanY() - line.slope() * x);
      double wx = w * x;
      determinant.multiply(studies.v[i] + t);
      ee += e * e;
      wee += w * e * e;
      we += w * e;
      wxe += wx * e;
      ww += w * w;
      wwx += w * wx;
      wwxx += wx * wx;
      wwh += w * w * (w * perWeight + wx * x * perSpread);
    }
    determinant.multiply(line.totalWeight() * line.spread());
    double ofMean = ww * perWeight;
    double ofSlope = wwxx * perSpread;
    double trace = line.totalWeight() - ofMean - ofSlope;
    double traceOfSquare =
        ww - 2 * wwh + ofMean * ofMean + ofSlope * ofSlope + 2 * wwx * wwx * perWeight * perSpread;
    residual = line.residual();
    height = -(determinant.value() + residual) / 2;
    slope = (ee - trace) / 2;
    curvature = traceOfSquare / 2 - (wee - we * we * perWeight - wxe * wxe * perSpread);
  }

  /** The logarithms in the likelihood rise with t, and RSS cannot fall below 0. */
  @Override
  double ceiling() {
    return height + residual / 2;
  }

  @Override
  void keep(double peak) {
    if (height == highest) {
      tau2 = peak;
    }
  }
}
