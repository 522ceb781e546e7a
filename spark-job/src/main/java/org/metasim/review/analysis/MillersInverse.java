package org.metasim.review.analysis;

import java.util.stream.IntStream;
import org.metasim.effect.Studies;

/**
 * Turns a Freeman-Tukey double arcsine y back into a proportion, as for a study whose size h is the
 * harmonic mean of the sizes (Miller 1978). With s = sin 2y, it is ½[1 − sign(cos 2y) √(1 − (s + (s
 * − 1/s)/h)²)]. It is 0 or 1 beyond the y of such a study with no events, or only events.
 */
public final class MillersInverse {
  private final double size;

  public MillersInverse(Studies studies) {
    size =
        studies.count()
            / IntStream.range(0, studies.count()).mapToDouble(i -> 1 / studies.size(i)).sum();
  }

  public double proportion(double y) {
    double least = StrictMath.asin(Math.sqrt(1 / (size + 1))) / 2;
    if (y < least || y > Math.PI / 2 - least) {
      return y < least ? 0 : 1;
    }
    double s = StrictMath.sin(2 * y);
    double corrected = s + (s - 1 / s) / size;
    return (1
            - Math.signum(StrictMath.cos(2 * y))
                * Math.sqrt(Math.max(0, 1 - corrected * corrected)))
        / 2;
  }
}
