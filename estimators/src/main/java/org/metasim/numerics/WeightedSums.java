package org.metasim.numerics;

import org.metasim.effect.Studies;
import org.metasim.internal.Internal;
import org.metasim.internal.numerics.elementary.Logarithm;

/**
 * Sums over the studies of one meta-analysis with the weights w = 1/(v + t), where t is a value of
 * τ². They give the weighted mean, Q(t), and the derivatives that root searches need. W is Σw, and
 * P is the matrix diag(w) − ww'/W, so that Q(t) = g'Pg and dP/dt = −P².
 *
 * <p>Call {@link #at} or {@link #poolAt} first. The getters then answer for the t last evaluated,
 * and are NaN if there has been none since {@link #load}.
 *
 * <p>The effects are measured from that of the most precise study, the anchor, whose weight is kept
 * out of the sums. No formula below then loses more than a factor of K to cancellation, however
 * unequal the variances are.
 */
@Internal
public final class WeightedSums {
  /** A running product is rescaled when it leaves (1/this, this), long before it can overflow. */
  static final double PRODUCT_LIMIT = 0x1p300;

  private final double[] offsets;
  private final double[] variances;
  private double anchorEffect;
  private double leastVariance;
  private double greatestVariance;
  private double squares;
  private double typicalVariance;

  private double t;
  private boolean hasDerivatives;
  private double anchorWeight;
  private double inverseTotal;
  private double shift;

  // Σ wʳ, Σ wʳ y and Σ wʳ y² over the other studies, where y is the offset from the anchor.
  private double w1;
  private double w1yy;
  private double w1y;
  private double w2;
  private double w2y;
  private double w2yy;
  private double w3;
  private double w3y;
  private double w3yy;

  public WeightedSums(int k) {
    offsets = new double[k - 1];
    variances = new double[k - 1];
  }

  /** Reloads from the given studies. */
  public void load(Studies studies) {
    int k = studies.count();
    int anchor = 0;
    double least = studies.variance(0);
    double greatest = least;
    for (int i = 1; i < k; i++) {
      double v = studies.variance(i);
      if (v < least) {
        least = v;
        anchor = i;
      }
      if (v > greatest) {
        greatest = v;
      }
    }
    anchorEffect = studies.effect(anchor);
    leastVariance = least;
    greatestVariance = greatest;
    double sum = 0;
    for (int i = 0; i < k - 1; i++) {
      int study = i == anchor ? k - 1 : i;
      offsets[i] = studies.effect(study) - anchorEffect;
      variances[i] = studies.variance(study);
      sum += offsets[i];
    }
    double mean = sum / k;
    double total = mean * mean;
    double weighted = total * least;
    for (int i = 0; i < k - 1; i++) {
      double square = (offsets[i] - mean) * (offsets[i] - mean);
      total += square;
      weighted += square * variances[i];
    }
    squares = total;
    typicalVariance = weighted / total;
    store(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
  }

  /** As {@link #at}, but faster if only the mean, W and Q are read: it puts off the other sums. */
  public WeightedSums poolAt(double t) {
    if (t == this.t) {
      return this;
    }
    double s1 = 0;
    double s1y = 0;
    double s1yy = 0;
    for (int i = 0; i < offsets.length; i++) {
      double y = offsets[i];
      double w = 1 / (variances[i] + t);
      double wy = w * y;
      s1 += w;
      s1y += wy;
      s1yy += wy * y;
    }
    store(t, s1, s1y, s1yy);
    return this;
  }

  /** Evaluates every sum at t, in one pass over the studies. */
  public WeightedSums at(double t) {
    if (t == this.t && hasDerivatives) {
      return this;
    }
    double s1 = 0;
    double s1y = 0;
    double s1yy = 0;
    double s2 = 0;
    double s2y = 0;
    double s2yy = 0;
    double s3 = 0;
    double s3y = 0;
    double s3yy = 0;
    for (int i = 0; i < offsets.length; i++) {
      double y = offsets[i];
      double w = 1 / (variances[i] + t);
      double wy = w * y;
      double ww = w * w;
      double wwyy = wy * wy;
      s1 += w;
      s1y += wy;
      s1yy += wy * y;
      s2 += ww;
      s2y += w * wy;
      s2yy += wwyy;
      s3 += ww * w;
      s3y += ww * wy;
      s3yy += wwyy * w;
    }
    store(t, s1, s1y, s1yy);
    w2 = s2;
    w2y = s2y;
    w2yy = s2yy;
    w3 = s3;
    w3y = s3y;
    w3yy = s3yy;
    hasDerivatives = true;
    return this;
  }

  private void store(double t, double s1, double s1y, double s1yy) {
    this.t = t;
    hasDerivatives = false;
    w1 = s1;
    w1y = s1y;
    w1yy = s1yy;
    anchorWeight = 1 / (leastVariance + t);
    inverseTotal = 1 / (anchorWeight + s1);
    shift = s1y * inverseTotal;
  }

  private void requireDerivatives() {
    if (!hasDerivatives) {
      at(t);
    }
  }

  /** Returns Σ(g − ḡ)², about the plain mean. It is the limit of t Q(t). */
  public double sumOfSquares() {
    return squares;
  }

  /** Returns the mean of v, weighted by (g − ḡ)²: for large t, Q(t) ≈ Σ(g − ḡ)² / (this + t). */
  double typicalVariance() {
    return typicalVariance;
  }

  int count() {
    return offsets.length + 1;
  }

  public double leastVariance() {
    return leastVariance;
  }

  public double greatestVariance() {
    return greatestVariance;
  }

  /** Returns ḡ_w. */
  public double mean() {
    return anchorEffect + shift;
  }

  /** Returns W = Σw. */
  public double totalWeight() {
    return anchorWeight + w1;
  }

  /** Returns Q(t) = Σw (g − ḡ_w)². */
  public double q() {
    return w1yy - shift * w1y;
  }

  /** Returns −Q'(t) = g'P²g = Σw² (g − ḡ_w)². */
  public double qFall() {
    requireDerivatives();
    double anchorResidual = anchorWeight * shift;
    return w2yy - shift * (2 * w2y - shift * w2) + anchorResidual * anchorResidual;
  }

  /** Returns Q''(t) = 2 g'P³g, twice the weighted sum of squares of u = w (g − ḡ_w). */
  double qCurvature() {
    requireDerivatives();
    double fromAnchor = anchorWeight * shift;
    double wu = w2y - shift * w2;
    double wuu = w3yy - shift * (2 * w3y - shift * w3);
    double first = wu + fromAnchor * w1;
    return 2 * (wuu + fromAnchor * (wu + first) - first * first * inverseTotal);
  }

  /** Returns Σw². */
  public double squaredWeights() {
    requireDerivatives();
    return anchorWeight * anchorWeight + w2;
  }

  /** Returns tr P = W − Σw²/W. */
  public double trace() {
    requireDerivatives();
    return (w1 * (2 * anchorWeight + w1) - w2) * inverseTotal;
  }

  /** Returns tr P². */
  public double traceOfSquare() {
    requireDerivatives();
    double anchorShare = anchorWeight * inverseTotal;
    double others = w2 * inverseTotal;
    return anchorShare * anchorShare * (w1 * w1 + 2 * w2)
        + (w2 - 2 * w3 * inverseTotal + others * others);
  }

  /** Returns log(factor · Π(v + t)), as one logarithm of a rescaled product. */
  public double logProduct(double factor) {
    return logProduct(factor * (leastVariance + t), t, variances, 0, 1, variances.length);
  }

  /** Returns log(product · Π(v + t)) for {@code count} variances, {@code stride} apart. */
  static double logProduct(
      double product, double t, double[] variances, int from, int stride, int count) {
    int exponent = 0;
    for (int i = 0; i < count; i++) {
      product *= variances[from + i * stride] + t;
      if (!(product > 1 / PRODUCT_LIMIT && product < PRODUCT_LIMIT)) {
        int excess = Math.getExponent(product);
        exponent += excess;
        product = Math.scalb(product, -excess);
      }
    }
    return Logarithm.of(product) + exponent * Logarithm.OF_TWO;
  }
}
