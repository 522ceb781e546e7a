package org.metasim.kdb;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.metasim.effect.Effect;
import org.metasim.effect.Smd;
import org.metasim.effect.SmdSampling;
import org.metasim.effect.Studies;
import org.metasim.heterogeneity.CorrectedQProfile;
import org.metasim.method.Analysis;
import org.metasim.method.Lanes;
import org.metasim.method.MethodFailure;
import org.metasim.method.Remark;
import org.metasim.model.Conditions;

/**
 * The corrected Q-profile for the standardized mean difference, with the fourth-order expansion of
 * the mean of Cochran's Q by Kulinskaya, Dollinger and Bjørkestøl (2011):
 *
 * <p>E(Q) = Σ [wUs + U²a M₃ + U²c M₄] + Σ_{i≠j} s_i s_j [p_i² c_j − a_i a_j (U_i U_j + p_i p_j)/W].
 *
 * <p>Here w = 1/(A + Bd²) is a study's weight at the common effect d, a and b are its first two
 * derivatives in d, W = Σw, p = w/W, U = 1 − p and c = b/2 − a²/W. The second to fourth central
 * moments of the study's estimate are s, M₃ and M₄. It fails if a study has fewer than 7 subjects.
 */
public final class Kdb extends CorrectedQProfile {
  public static final Kdb KDB = new Kdb();

  /** The fourth moment of g exists from this study size on. */
  public static final int DEFINED_FROM = 7;

  /** Below this study size the expansion is poor. */
  public static final int RELIABLE_FROM = 12;

  private Kdb() {
    super(
        "KDB",
        "Kulinskaya-Dollinger-Bjørkestøl: MP and QP with a corrected mean of Q",
        "Kulinskaya, Dollinger and Bjørkestøl 2011");
  }

  @Override
  public int version() {
    return 2;
  }

  @Override
  public boolean appliesTo(Effect measure) {
    return measure.isSmd();
  }

  @Override
  public List<String> warnings(List<? extends Conditions> scenarios) {
    int smallest = Conditions.smallestStudyIn(scenarios);
    if (smallest >= RELIABLE_FROM) {
      return List.of();
    }
    return List.of(
        "A study can have as few as %d subjects, so KDB and the methods built on it %s poor below 12. KDB_EXACT has no such limit."
            .formatted(
                smallest,
                smallest < DEFINED_FROM
                    ? "will fail: they need 7, and are"
                    : "may fail or mislead: they are"));
  }

  @Override
  public List<Remark> remarks(Analysis analysis) {
    Studies studies = analysis.studies();
    int smallest =
        IntStream.range(0, studies.count()).map(i -> studies.arms(i).total()).min().orElseThrow();
    List<Remark> remarks = new ArrayList<>();
    if (smallest < RELIABLE_FROM) {
      remarks.add(
          new Remark(
              "a study is too small for KDB",
              "The smallest study has "
                  + smallest
                  + " subjects, too small for KDB, which needs 7 and is poor below 12. KDB_EXACT has no such limit."));
    }
    remarks.addAll(onGivenVariances(studies));
    return remarks;
  }

  /** Returns a remark if the variances are not those of the formula that E(Q) assumes. */
  static List<Remark> onGivenVariances(Studies studies) {
    Smd smd = studies.sampling(0).smd();
    for (int i = 0; i < studies.count(); i++) {
      if (Math.abs(studies.sampling(i).variance(studies.effect(i)) / studies.variance(i) - 1)
          > 1e-9) {
        return List.of(
            new Remark(
                "E(Q) assumes the " + smd.variance() + " variance",
                "The variances are used as given, but KDB's correction assumes that they follow the %s formula for %s."
                    .formatted(smd.variance(), smd.measure().words())));
      }
    }
    return List.of();
  }

  @Override
  protected double meanOfQ(Analysis analysis, double d) {
    return meanOfQ(SizeGroups.of(analysis), d);
  }

  @Override
  protected void meansOfQ(Lanes lanes, double[] effects, double[] out) {
    if (lanes.batch().sizesRecur()) {
      SizeGroups groups = SizeGroups.of(lanes.analysis(0));
      for (int j = 0; j < lanes.size(); j++) {
        out[j] = meanOfQ(groups, effects[j]);
      }
    } else {
      super.meansOfQ(lanes, effects, out);
    }
  }

  private static double meanOfQ(SizeGroups groups, double d) {
    double totalWeight = 0;
    for (int i = 0; i < groups.count(); i++) {
      if (groups.sampling(i).arms().total() < DEFINED_FROM) {
        throw new MethodFailure("a study has fewer than 7 subjects");
      }
      totalWeight += groups.studies(i) / groups.sampling(i).variance(d);
    }

    // The sum over i ≠ j is a product of two sums, less the terms with i = j.
    double inverseTotal = 1 / totalWeight;
    double single = 0;
    double sumSpp = 0;
    double sumSc = 0;
    double sumSaU = 0;
    double sumSap = 0;
    for (int i = 0; i < groups.count(); i++) {
      SmdSampling study = groups.sampling(i);
      double growth = study.varianceGrowth();
      double w = 1 / study.variance(d);
      double a = -2 * growth * d * w * w;
      double b = -2 * growth * w * w + 8 * growth * growth * d * d * w * w * w;
      double c = b / 2 - a * a * inverseTotal;
      double p = w * inverseTotal;
      double u = 1 - p;
      double s = study.secondMoment(d);
      double own = w * u * s + u * u * (a * study.thirdMoment(d) + c * study.fourthMoment(d));
      double withItself = s * s * (p * p * c - a * a * (u * u + p * p) * inverseTotal);
      int studies = groups.studies(i);
      single += studies * (own - withItself);
      sumSpp += studies * s * p * p;
      sumSc += studies * s * c;
      sumSaU += studies * s * a * u;
      sumSap += studies * s * a * p;
    }
    return single + sumSpp * sumSc - (sumSaU * sumSaU + sumSap * sumSap) * inverseTotal;
  }
}
