package org.metasim.internal.bias;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.metasim.effect.Studies;
import org.metasim.internal.method.AnswerPart;
import org.metasim.internal.method.Target;
import org.metasim.internal.numerics.distribution.Student;
import org.metasim.internal.numerics.search.Newton;
import org.metasim.internal.numerics.search.Newton.Tangent;
import org.metasim.internal.numerics.search.StableSort;
import org.metasim.method.Analysis;
import org.metasim.method.Cost;
import org.metasim.method.Method;
import org.metasim.method.MethodFailure;

/**
 * p-curve (Simonsohn, Nelson and Simmons 2014): the μ ≥ 0 at which the conditional p-values q of
 * {@link PUniform} are nearest to uniform in Kolmogorov's distance. With the m values sorted and
 * e_i = (i − ½)/m − q_i, that distance is least where max e + min e = 0, and the sum falls as μ
 * rises.
 *
 * <p>For a standardized mean difference, significance and q come from Student's statistic, which
 * has the noncentrality μ√ñ.
 */
public final class PCurve {
  public static final Method PCURVE =
      new Formula(
          Target.DELTA,
          List.of(AnswerPart.ESTIMATE),
          new Formula.Entry(
              "PCURVE",
              "p-curve: fits the distribution of the significant p-values",
              "Simonsohn, Nelson and Simmons 2014",
              new Cost(800, 2_800, 500)),
          (analysis, out) -> out.setEstimate(estimate(analysis)));

  private PCurve() {}

  private static double estimate(Analysis analysis) {
    List<DoubleFunction<Tangent>> studies =
        analysis.studies().measure().isSmd() ? byStudent(analysis.studies()) : byNormal(analysis);
    if (studies.isEmpty()) {
      throw new MethodFailure(PUniform.NONE_SIGNIFICANT);
    }
    int[] order = StableSort.indices(studies.size());
    if (imbalance(studies, order, 0).value() <= 0) {
      return 0;
    }
    Sample.Pooled pooled = Sample.of(analysis).pool(0);
    double error = Math.sqrt(analysis.studies().count() / pooled.totalWeight());
    return Newton.root(
        mu -> imbalance(studies, order, mu),
        0,
        Double.POSITIVE_INFINITY,
        Math.max(error, pooled.mean()),
        error,
        1e-9);
  }

  /** Returns max e + min e, and its slope. The order is kept, since it changes little with μ. */
  private static Tangent imbalance(List<DoubleFunction<Tangent>> studies, int[] order, double mu) {
    int m = studies.size();
    double[] q = new double[m];
    double[] slopes = new double[m];
    for (int i = 0; i < m; i++) {
      Tangent at = studies.get(i).apply(mu);
      q[i] = at.value();
      slopes[i] = at.slope();
    }
    StableSort.sort(order, m, q);
    double[] e = new double[m];
    int greatest = 0;
    int least = 0;
    for (int i = 0; i < m; i++) {
      e[i] = (i + 0.5) / m - q[order[i]];
      greatest = e[i] > e[greatest] ? i : greatest;
      least = e[i] < e[least] ? i : least;
    }
    return new Tangent(e[greatest] + e[least], -slopes[order[greatest]] - slopes[order[least]]);
  }

  private static List<DoubleFunction<Tangent>> byNormal(Analysis analysis) {
    Sample studies = PUniform.significant(analysis);
    return IntStream.range(0, studies.count)
        .<DoubleFunction<Tangent>>mapToObj(
            i -> mu -> PUniform.conditionalP(studies.y[i], studies.s[i], mu))
        .toList();
  }

  private static List<DoubleFunction<Tangent>> byStudent(Studies studies) {
    List<DoubleFunction<Tangent>> significant = new ArrayList<>();
    for (int i = 0; i < studies.count(); i++) {
      double rootSize = Math.sqrt(studies.effectiveSize(i));
      double t = studies.effect(i) / studies.sampling(i).correction() * rootSize;
      double df = studies.size(i) - 2;
      double critical = Student.critical(df, 0.95);
      if (t > critical) {
        NoncentralT law = new NoncentralT(df, t);
        significant.add(
            mu -> {
              Tangent above = law.tail(t, mu * rootSize);
              Tangent power = law.tail(critical, mu * rootSize);
              double q = above.value() / power.value();
              return new Tangent(q, rootSize * (above.slope() - q * power.slope()) / power.value());
            });
      }
    }
    return significant;
  }
}
