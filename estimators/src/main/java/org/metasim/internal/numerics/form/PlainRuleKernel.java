package org.metasim.internal.numerics.form;

/** The kernel a node at a time. {@code VectorRuleKernel} does the same operations in this order. */
final class PlainRuleKernel implements RuleKernel {
  @Override
  public void apply(InversionRule rule, double[] spreads, double[] shares, double[] runs) {
    int nodes = rule.nodeRe.length;
    for (int j = 0; j < nodes; j++) {
      double sRe = rule.nodeRe[j];
      double sIm = rule.nodeIm[j];
      double productRe = 1;
      double productIm = 0;
      int halfTurns = 0;
      // The conjugates of Σ p/z and Σ (p/z)², the second with half its imaginary part.
      double sumRe = 0;
      double sumIm = 0;
      double squaresRe = 0;
      double squaresIm = 0;
      for (int i = 0; i < spreads.length; i++) {
        double zRe = sRe * spreads[i] + 1;
        double zIm = sIm * spreads[i];
        double turnedIm = productRe * zIm + productIm * zRe;
        productRe = productRe * zRe - productIm * zIm;
        halfTurns +=
            (int)
                ((Double.doubleToRawLongBits(turnedIm) ^ Double.doubleToRawLongBits(productIm))
                    >>> 63);
        productIm = turnedIm;
        double scale = shares[i] / (zRe * zRe + zIm * zIm);
        double re = zRe * scale;
        double im = zIm * scale;
        sumRe += re;
        sumIm += im;
        squaresRe += (re - im) * (re + im);
        squaresIm += re * im;
      }
      squaresIm += squaresIm;

      // N = product · S, turned back by the half turns, so that its principal root is the right
      // one.
      double nRe = productRe * sumRe + productIm * sumIm;
      double nIm = productIm * sumRe - productRe * sumIm;
      boolean odd = (halfTurns & 1) != 0;
      nRe = odd ? -nRe : nRe;
      nIm = odd ? -nIm : nIm;
      double modulus = Math.sqrt(nRe * nRe + nIm * nIm);
      double larger = modulus + Math.abs(nRe);
      double scale = 1 / (Math.sqrt(larger + larger) * modulus);
      double rootRe = (nRe < 0 ? Math.abs(nIm) : larger) * scale;
      double rootIm = (nRe < 0 ? (nIm < 0 ? larger : -larger) : -nIm) * scale;
      // L = root · (−i)^halfTurns
      boolean negated = (halfTurns & 2) != 0;
      double lRe = odd ? rootIm : rootRe;
      double lIm = odd ? -rootRe : rootIm;
      lRe = negated ? -lRe : lRe;
      lIm = negated ? -lIm : lIm;

      double fRe = rule.weightRe[j] * lRe - rule.weightIm[j] * lIm;
      double fIm = rule.weightRe[j] * lIm + rule.weightIm[j] * lRe;
      double densityRe = fRe * sRe - fIm * sIm;
      double densityIm = fRe * sIm + fIm * sRe;
      double inverse = 1 / (sumRe * sumRe + sumIm * sumIm);
      double rateRe = sumRe - (squaresRe * sumRe + squaresIm * sumIm) * inverse;
      double rateIm = (squaresIm * sumRe - squaresRe * sumIm) * inverse - sumIm;
      runs[j] = fRe;
      runs[j + nodes] = densityIm * rateIm - densityRe * rateRe;
      runs[j + 2 * nodes] = densityRe;
      runs[j + 3 * nodes] = densityRe * sRe - densityIm * sIm;
    }
  }
}
