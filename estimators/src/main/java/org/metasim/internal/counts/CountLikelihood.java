package org.metasim.internal.counts;

import static org.metasim.internal.counts.Expansion.DELTA;
import static org.metasim.internal.counts.Expansion.GAMMA;
import static org.metasim.internal.counts.Expansion.PARAMETERS;

import java.util.Arrays;
import java.util.List;

/**
 * The log-likelihood of all studies.
 *
 * @param free which of {@link Expansion}'s four parameters the model has, as a set of bits
 * @param start where a search starts: those four, and then each study's own γ if it has one
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record CountLikelihood(List<? extends StudyLikelihood> studies, int free, double[] start) {
  /** The likelihood at some parameters, with the part of each study that has a γ of its own. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Point(double[] at, Expansion total, Expansion[] own) {
    double value() {
      return total.value;
    }
  }

  /** Returns a model of δ and τ alone. */
  static CountLikelihood withoutBaseline(List<? extends StudyLikelihood> studies) {
    return new CountLikelihood(studies, only(DELTA) | only(Expansion.TAU), new double[PARAMETERS]);
  }

  /** Returns a model that also has a γ for each study. */
  static CountLikelihood withOwnBaselines(
      List<? extends StudyLikelihood> studies, List<Double> baselines) {
    double[] start = new double[PARAMETERS + studies.size()];
    Arrays.setAll(start, i -> i < PARAMETERS ? 0 : baselines.get(i - PARAMETERS));
    return new CountLikelihood(studies, withoutBaseline(studies).free, start);
  }

  /** Returns a model that also has one γ, and σ if the baselines are random. */
  static CountLikelihood withBaseline(
      List<? extends StudyLikelihood> studies, double baseline, boolean random) {
    CountLikelihood basis = withoutBaseline(studies);
    basis.start[GAMMA] = baseline;
    return new CountLikelihood(
        studies, basis.free | only(GAMMA) | (random ? only(Expansion.SIGMA) : 0), basis.start);
  }

  /** Returns the set of one parameter. */
  static int only(int parameter) {
    return 1 << parameter;
  }

  static boolean has(int set, int parameter) {
    return (set & only(parameter)) != 0;
  }

  Point at(double[] parameters, double depth) {
    Expansion total = new Expansion();
    Expansion[] own = new Expansion[parameters.length - PARAMETERS];
    double[] ofStudy = Arrays.copyOf(parameters, PARAMETERS);
    for (int i = 0; i < studies.size(); i++) {
      if (own.length == 0) {
        studies.get(i).addTo(total, ofStudy, depth);
      } else {
        ofStudy[GAMMA] = parameters[PARAMETERS + i];
        own[i] = new Expansion();
        studies.get(i).addTo(own[i], ofStudy, depth);
        total.value += own[i].value;
        total.addDerivatives(1, own[i]);
      }
    }
    return new Point(parameters, total, own);
  }
}
