package org.metasim.internal.numerics.form;

import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.FastMath;

/**
 * P(Q_a ≤ x) to nearly full precision, for when no {@link InversionRule} is accurate enough: the
 * trapezoid rule on a hyperbola through the saddlepoint, with the step halved until it converges.
 * The asymptotes lean less than 45° to the left, so the integrand falls all along the contour.
 */
public final class SaddlepointContour {
  private static final double TILT = 0.5;
  private static final double NEGLIGIBLE = 1e-17;
  private static final int MAX_HALVINGS = 7;

  private final double[] spreads;
  private final double[] shares;
  private final double saddle;
  private final double width;

  private double probability;
  private double slope;

  /** Evaluates the form, with the arguments of {@link RuleKernel#apply}. */
  public SaddlepointContour(double[] spreads, double[] shares) {
    this.spreads = spreads;
    this.shares = shares;
    // log(eˢ L(s)/s) is convex for s > 0, and its derivative is between 1 − (K + 1)/2s and 1 − 1/s.
    double low = 1;
    double high = (spreads.length + 1) / 2.0;
    while (high > 1.01 * low) {
      double middle = Math.sqrt(low * high);
      if (logIntegrand(1.001 * middle) > logIntegrand(middle / 1.001)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    saddle = low;
    double curvature = logIntegrand(1.05 * low) - 2 * logIntegrand(low) + logIntegrand(0.95 * low);
    width = 0.05 * saddle / Math.sqrt(curvature);
    integrate();
  }

  public double probability() {
    return probability;
  }

  /** Returns ∂F/∂t, in units of Σa/Q_a. */
  public double slope() {
    return slope;
  }

  private void integrate() {
    double step = 0.2;
    add(0, step / 2);
    addNodes(step, step, step);
    for (int halvings = 0; halvings < MAX_HALVINGS; halvings++) {
      double before = probability;
      probability /= 2;
      slope /= 2;
      addNodes(step / 2, step, step / 2);
      step /= 2;
      // Halving the step squares the error.
      if (Math.abs(probability - before) <= 1e-8 * Math.min(probability, 0.1) + Double.MIN_NORMAL) {
        return;
      }
    }
    throw new ArithmeticException("the distribution of Q did not converge");
  }

  private void addNodes(double first, double spacing, double weight) {
    double u = first;
    while (add(u, weight) > NEGLIGIBLE * Math.abs(probability)) {
      u += spacing;
    }
  }

  /** Adds the node at u, and returns the size of its term. */
  private double add(double u, double weight) {
    double sinh = FastMath.sinh(u);
    double cosh = FastMath.cosh(u);
    Complex s = new Complex(saddle - width * TILT * (cosh - 1), width * sinh);
    Transform transform = transform(s);
    Complex direction = new Complex(cosh, TILT * sinh).multiply(weight * width / Math.PI);
    Complex density = s.add(transform.log()).exp().multiply(direction);
    Complex term = density.divide(s);
    probability += term.getReal();
    slope -= density.multiply(transform.rate()).getReal();
    return term.abs();
  }

  private double logIntegrand(double s) {
    return s + transform(new Complex(s)).log().getReal() - FastMath.log(s);
  }

  /** log L(s), and −(∂ log L/∂t)/s. */
  private record Transform(Complex log, Complex rate) {}

  private Transform transform(Complex s) {
    double productRe = 1;
    double productIm = 0;
    int exponent = 0;
    int halfTurns = 0;
    double sumRe = 0;
    double sumIm = 0;
    double squaresRe = 0;
    double squaresIm = 0;
    for (int i = 0; i < spreads.length; i++) {
      double zRe = 1 + s.getReal() * spreads[i];
      double zIm = s.getImaginary() * spreads[i];
      double turnedIm = productRe * zIm + productIm * zRe;
      productRe = productRe * zRe - productIm * zIm;
      productIm = turnedIm;
      if (productIm < 0) {
        productRe = -productRe;
        productIm = -productIm;
        halfTurns++;
      }
      int excess = Math.getExponent(Math.abs(productRe) + productIm);
      if (Math.abs(excess) > 100) {
        productRe = Math.scalb(productRe, -excess);
        productIm = Math.scalb(productIm, -excess);
        exponent += excess;
      }
      double scale = shares[i] / (zRe * zRe + zIm * zIm);
      sumRe += zRe * scale;
      sumIm -= zIm * scale;
      squaresRe += (zRe * zRe - zIm * zIm) * scale * scale;
      squaresIm -= 2 * zRe * zIm * scale * scale;
    }
    Complex sum = new Complex(sumRe, sumIm);
    Complex logProduct =
        new Complex(productRe, productIm)
            .log()
            .add(new Complex(exponent * FastMath.log(2), halfTurns * Math.PI));
    return new Transform(
        logProduct.add(sum.log()).multiply(-0.5),
        sum.subtract(new Complex(squaresRe, squaresIm).divide(sum)));
  }
}
