package org.metasim.internal.numerics.form;

/**
 * The quick search for the t at which the observed Q_a is at a given quantile. It starts where that
 * would be so for equal eigenvalues, and takes one of Halley's steps with each of a few {@link
 * BesselRule}s, from the shortest up. Most searches end with the second.
 */
public final class BesselSearch {
  /** Returned for a root that is below 0 by a bound alone. */
  static final double SURELY_NEGATIVE = -1;

  /** The error allowed in t, relative to t plus the floor. */
  static final double TOLERANCE = 1e-7;

  /** A sum has a sure sign if it is this many times its estimated error. */
  static final double SURE_SIGN = 100;

  // The rules' pairs of nodes. Gauss's rule converges faster in the lower tail.
  private static final int[] LOWER_TAIL = {1, 2, 3, 5, 8};
  private static final int[] UPPER_TAIL = {1, 3, 5, 8, 12};

  private final Form form;

  private double t;

  // The sums over a rule's nodes, with the weights of these names.
  private double value;
  private double check;
  private double slope;
  private double curvature;

  public BesselSearch(Form form) {
    this.form = form;
  }

  static int[] pairsOfNodes(int df, double quantile) {
    return quantile < df - 1 ? LOWER_TAIL : UPPER_TAIL;
  }

  /**
   * Returns the root, or a negative number if it is below 0. NaN means that the eigenvalues are too
   * unequal for these rules.
   *
   * @param quantile of χ²(K − 1)
   * @param floor what an error is relative to at t = 0
   */
  public double root(double quantile, double floor) {
    if (form.q < form.leastScale() * quantile) {
      return SURELY_NEGATIVE;
    }
    t = notNegative(form.rootIfEqual(quantile));
    for (int pairs : pairsOfNodes(form.df(), quantile)) {
      BesselRule rule = BesselRule.of(form.df(), quantile, pairs);
      value = rule.firstValue;
      check = rule.firstCheck;
      slope = 0;
      curvature = 0;
      for (BesselRule.Node node : rule.nodes) {
        add(node, quantile / form.q);
      }
      double root = step(rule, quantile, floor);
      if (!Double.isNaN(root)) {
        return root;
      }
    }
    return Double.NaN;
  }

  /** Returns how far a search that failed had come. */
  public double lastTrial() {
    return t;
  }

  private static double notNegative(double t) {
    return t > 0 ? t : 0;
  }

  /**
   * Adds a node's terms. With the studies' factors z, R = (Πz · S/Σa)^(−½), where S = Σa/z. Its
   * derivative in t is in proportion to R (S − Σ(a/z)²/S).
   *
   * @param unit turns a (v + t) into a study's spread, which is 1 for equal eigenvalues at the root
   */
  private void add(BesselRule.Node node, double unit) {
    double gain = unit * node.gain();
    double height = node.height();
    double squaredHeight = height * height;
    // Every z has the same imaginary part, so all imaginary parts are kept in units of that.
    double productRe = 1 / form.totalWeight;
    double productIm = 0;
    // Each z turns the product anticlockwise, by less than π. Whenever that takes it across the
    // negative axis, its square root changes sign, and so does this.
    long sign = 0;
    // Each a/z is re − i height · im.
    double sumRe = 0;
    double sumIm = 0;
    double reRe = 0;
    double imIm = 0;
    double reIm = 0;
    for (int i = 0; i < form.weights.length; i++) {
      double a = form.weights[i];
      double x = (form.variances[i] + t) * a * gain + node.offset();
      double turnedIm = x * productIm + productRe;
      productRe = x * productRe - squaredHeight * productIm;
      sign ^= bits(turnedIm) & ~bits(productIm);
      productIm = turnedIm;
      double im = a / (x * x + squaredHeight);
      double re = x * im;
      sumRe += re;
      sumIm += im;
      reRe += re * re;
      imIm += im * im;
      reIm += re * im;
    }
    productIm *= height;
    sumIm *= -height;
    double squaresRe = reRe - squaredHeight * imIm;
    double squaresIm = reIm * (-2 * height);

    double wholeRe = productRe * sumRe - productIm * sumIm;
    double wholeIm = productRe * sumIm + productIm * sumRe;
    double modulus = Math.sqrt(wholeRe * wholeRe + wholeIm * wholeIm);
    double larger = modulus + Math.abs(wholeRe);
    // S may turn the product back across the axis. In the third quadrant, the root below has the
    // wrong sign.
    sign ^= bits(wholeIm < 0 ? wholeRe : productIm);
    double scale = (sign < 0 ? -1 : 1) / (Math.sqrt(larger + larger) * modulus);
    double rRe = (wholeRe < 0 ? wholeIm : larger) * scale;
    double rIm = -(wholeRe < 0 ? larger : wholeIm) * scale;
    value += rRe * node.value().getReal() - rIm * node.value().getImaginary();
    check += rRe * node.check().getReal() - rIm * node.check().getImaginary();

    double inverse = 1 / (sumRe * sumRe + sumIm * sumIm);
    double overSumRe = sumRe * inverse;
    double overSumIm = sumIm * inverse;
    double rateRe = sumRe - (squaresRe * overSumRe + squaresIm * overSumIm);
    double rateIm = sumIm - (squaresIm * overSumRe - squaresRe * overSumIm);
    double fallRe = rRe * rateRe - rIm * rateIm;
    double fallIm = rRe * rateIm + rIm * rateRe;
    slope += fallRe * node.slope().getReal() - fallIm * node.slope().getImaginary();
    curvature += fallRe * node.curvature().getReal() - fallIm * node.curvature().getImaginary();
  }

  private static long bits(double x) {
    return Double.doubleToRawLongBits(x);
  }

  /** Moves t, and returns where the step ends if that is the root; otherwise NaN. */
  private double step(BesselRule rule, double quantile, double floor) {
    double inverseFall = form.q / (slope * (quantile / 2));
    double newton = value * inverseFall;
    // E Q_a is in proportion to this. A step may halve or double it at most.
    double scale = form.expectedAtZero / form.expectedSlope + t;
    double damping = 1 - newton * curvature / (2 * slope * scale);
    double step = newton / (damping > 0.5 ? damping : 0.5);
    step = step < scale ? step : scale;
    step = step > scale * -0.5 ? step : scale * -0.5;

    // The curvature is exact if all v + t grow at one relative rate. So Newton's error remains in
    // proportion to how far the rates differ, beside Halley's own.
    double size = Math.abs(step);
    double relative = size / (form.leastVariance + t);
    double unequal = (form.greatestVariance - form.leastVariance) / (form.greatestVariance + t);
    double noise = check * check + rule.rounding;
    double error =
        size * relative * (relative * rule.cubicError + unequal + rule.curvatureError)
            + noise * inverseFall;
    boolean negativeAtZero = t == 0 && value < noise * -SURE_SIGN;
    double next = t + step;
    t = notNegative(next);
    return slope > 0 && (error <= (t + floor) * TOLERANCE || negativeAtZero) ? next : Double.NaN;
  }
}
