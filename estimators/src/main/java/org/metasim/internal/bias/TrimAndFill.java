package org.metasim.internal.bias;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.metasim.effect.Column;
import org.metasim.effect.Studies;
import org.metasim.effect.StudyData;
import org.metasim.heterogeneity.MethodOfMoments;
import org.metasim.internal.numerics.search.StableSort;
import org.metasim.method.Analysis;
import org.metasim.method.Cost;
import org.metasim.method.MethodFailure;
import org.metasim.method.Procedure;
import org.metasim.method.Remark;
import org.metasim.method.Tau2Estimator;

/**
 * Trim and fill (Duval and Tweedie 2000). It counts the k₀ studies that seem to be missing on the
 * left of the funnel, trims as many from the right, finds the mean m of the rest, and counts again
 * until k₀ stays. The answer is the mean and Wald interval of all studies, together with the mirror
 * images about m of those that were trimmed.
 */
public final class TrimAndFill extends BiasFamily.Member {
  /** A mirror image keeps its study's sizes and spreads. It has no counts or means. */
  private static final List<Column> KEPT =
      List.of(
          Column.N_T, Column.N_C, Column.N, Column.SD_T, Column.SD_C, Column.TIME_T, Column.TIME_C);

  private static final Basis<int[]> BY_EFFECT =
      new Basis<>("the order of the effects", "", new Cost(20, 8, 4), TrimAndFill::byEffect);

  private static final Cost TRIMMING = new Cost(300, 70, 20);
  private static final Cost REFITTING = new Cost(3_000, 500, 0);
  private static final int USUAL_FITS = 4;

  /** The studies followed by the mirror images, and for each, the index of its original. */
  private static final class Filled {
    final Sample studies;
    final int[] originals;

    Filled(Sample studies, int[] originals) {
      this.studies = studies;
      this.originals = originals;
    }
  }

  TrimAndFill(BiasFamily family, Tau2Estimator tau2) {
    super(
        family,
        tau2,
        TRIMMING,
        (analysis, out) -> {
          Filled filled = fill(family, tau2, analysis);
          Sample.Pooled pooled = pool(tau2, analysis, filled.studies, filled.originals);
          out.interval()
              .setSymmetric(
                  pooled.mean(), 1 / Math.sqrt(pooled.totalWeight()), analysis.normalCritical());
        },
        BY_EFFECT,
        Caution.OF_TWO_STUDIES);
  }

  /** Returns the studies that a method fills in: none if it fails, or is not trim and fill. */
  public static List<StudyData> filled(Procedure method, Analysis analysis) {
    if (!(method.method() instanceof TrimAndFill self)
        || method.answer(analysis).failure() != null) {
      return List.of();
    }
    Sample all = fill(self.family, self.tau2, analysis).studies;
    return IntStream.range(analysis.studies().count(), all.count)
        .mapToObj(i -> new StudyData().setEstimate(all.y[i], all.v[i]))
        .toList();
  }

  private static Filled fill(BiasFamily family, Tau2Estimator tau2, Analysis analysis) {
    int k = analysis.studies().count();
    Sample.require(3, k);
    int[] order = BY_EFFECT.fitted(analysis);
    Sample studies = Sample.of(analysis);
    Sample sorted = studies.pick(order, k);
    BitSet tried = new BitSet(k);
    int missing = 0;
    while (!tried.get(missing)) {
      tried.set(missing);
      Sample trimmed = sorted.first(k - missing);
      double m = trimmed.count == 1 ? sorted.y[0] : pool(tau2, analysis, trimmed, order).mean();
      int count = family == BiasFamily.TF ? l0(sorted.y, m) : r0(sorted.y, m);
      int next = Math.min(Math.max(count, 0), k - 1);
      if (next == missing) {
        return mirror(studies, order, missing, m);
      }
      missing = next;
    }
    throw new MethodFailure("the number of missing studies does not settle");
  }

  /**
   * Returns L0 = (4T − K(K + 1))/(2K − 1), rounded. T is the sum of the ranks of |y − m| over the
   * studies with y above m. The effects are sorted, and ties are ranked in that order.
   */
  private static int l0(double[] y, double m) {
    int k = y.length;
    int firstAbove = 0;
    while (firstAbove < k && y[firstAbove] <= m) {
      firstAbove++;
    }
    double rankSum = 0;
    // The studies from here to i are those that are no farther from m than study i is.
    int from = firstAbove;
    for (int i = firstAbove; i < k; i++) {
      while (from > 0 && m - y[from - 1] <= y[i] - m) {
        from--;
      }
      rankSum += i - from + 1;
    }
    return (int) Math.round((4 * rankSum - k * (k + 1.0)) / (2 * k - 1));
  }

  /** Returns R0: one less than the number of studies that are ranked after all those below m. */
  private static int r0(double[] y, double m) {
    int beyond = 0;
    for (double effect : y) {
      beyond += effect - m >= m - y[0] ? 1 : 0;
    }
    return beyond - 1;
  }

  private static Filled mirror(Sample studies, int[] order, int missing, double m) {
    int k = studies.count;
    int[] originals = Arrays.copyOf(order, k + missing);
    System.arraycopy(order, k - missing, originals, k, missing);
    Sample all = studies.pick(originals, k + missing);
    for (int i = k; i < all.count; i++) {
      all.y[i] = 2 * m - all.y[i];
    }
    return new Filled(all, originals);
  }

  /** Pools trimmed or filled studies at the τ² that the estimator finds for them. */
  private static Sample.Pooled pool(
      Tau2Estimator tau2, Analysis analysis, Sample studies, int[] originals) {
    if (isDirect(tau2)) {
      return studies.pool(tau2.equals(BiasFamily.FE) ? 0 : studies.derSimonianLaird());
    }
    Studies given = analysis.studies();
    if (studies.count == given.count()) {
      return studies.pool(analysis.nonNegativeTau2(tau2));
    }
    List<Column> columns = KEPT.stream().filter(given::has).toList();
    List<StudyData> data = new ArrayList<>();
    for (int i = 0; i < studies.count; i++) {
      StudyData study = new StudyData().setEstimate(studies.y[i], studies.v[i]);
      for (Column column : columns) {
        study.set(column, given.get(column, originals[i]));
      }
      if (given.measure().isSmd() && given.has(Column.N_T)) {
        study.setSampling(given.sampling(originals[i]));
      }
      data.add(study);
    }
    return studies.pool(
        Analysis.of(Studies.of(given.measure(), data), analysis.level()).nonNegativeTau2(tau2));
  }

  /** Returns whether {@link Sample} has the estimator's formula, which saves a new analysis. */
  private static boolean isDirect(Tau2Estimator tau2) {
    return tau2.equals(BiasFamily.FE) || tau2.equals(MethodOfMoments.DL);
  }

  private static int[] byEffect(Analysis analysis) {
    Sample studies = Sample.of(analysis);
    int[] order = StableSort.indices(studies.count);
    StableSort.sort(order, studies.count, studies.y);
    return order;
  }

  @Override
  public Optional<Cost> cost(boolean sizesRecur) {
    return isDirect(tau2)
        ? super.cost(sizesRecur)
        : tau2.cost(false).map(once -> once.times(USUAL_FITS).plus(REFITTING));
  }

  @Override
  public boolean isCostly() {
    return !isDirect(tau2);
  }

  @Override
  public List<Remark> remarks(Analysis analysis) {
    int added = fill(family, tau2, analysis).studies.count - analysis.studies().count();
    return List.of(
        new Remark(
            added == 1 ? "1 study is filled in" : added + " studies are filled in",
            "Trim and fill looks for missing studies only on the left of the funnel, as if journals"
                + " favoured positive effects."));
  }
}
