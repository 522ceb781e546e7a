package org.metasim.method;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.metasim.effect.Batch;
import org.metasim.effect.Studies;
import org.metasim.internal.Internal;
import org.metasim.numerics.CriticalValues;
import org.metasim.numerics.LaneFit;
import org.metasim.numerics.LaneSums;

/**
 * A batch as the built-in methods see it when they compute with vectors, with a meta-analysis in
 * each lane. A row is an array with a number for each lane. NaN in a lane passes through all
 * arithmetic, and hands that meta-analysis to the method's code for a single one.
 */
@Internal
public final class Lanes {
  private static final BatchShared<LaneSums> SUMS =
      BatchShared.of(
          analysis -> new LaneSums(analysis.batch().k(), analysis.batch().capacity()),
          (sums, analysis) ->
              sums.load(analysis.batch().effects(), analysis.batch().variances(), analysis.size()));

  /** A number that depends on a study's sizes alone. */
  public interface OfSizes {
    double of(Studies studies, int study);
  }

  private final BatchAnalysis analysis;

  private final class Estimated {
    final double[] tau2 = newRow();
    final LaneFit fit = new LaneFit(sums());
    long tau2Revision = -1;
    long fitRevision = -1;
  }

  private final IdentityHashMap<Tau2Estimator, Estimated> estimated = new IdentityHashMap<>();

  private final Map<Double, double[]> constants = new HashMap<>();

  Lanes(BatchAnalysis analysis) {
    this.analysis = analysis;
  }

  public Batch batch() {
    return analysis.batch();
  }

  /** Returns the number of lanes that hold a meta-analysis. */
  public int size() {
    return analysis.size();
  }

  /** Returns K. */
  public int k() {
    return batch().k();
  }

  public double level() {
    return analysis.level();
  }

  public CriticalValues criticalValues() {
    return analysis.criticalValues();
  }

  /** Returns one lane's meta-analysis. */
  public Analysis analysis(int lane) {
    return analysis.analysis(lane);
  }

  public double[] newRow() {
    return new double[batch().effects()[0].length];
  }

  /** Returns a row that has one number in every lane. It must not be changed. */
  public double[] constant(double value) {
    return constants.computeIfAbsent(
        value,
        key -> {
          double[] row = newRow();
          Arrays.fill(row, value);
          return row;
        });
  }

  public LaneSums sums() {
    return get(SUMS);
  }

  /** Returns a key for work that several methods need, as {@link BatchShared#of} does. */
  public static <T> BatchShared<T> shared(Function<Lanes, T> create, BiConsumer<T, Lanes> refresh) {
    return BatchShared.of(
        analysis -> create.apply(analysis.lanes()),
        (value, analysis) -> {
          // Shared work may hold the sums, and read them without asking for them again.
          analysis.get(SUMS);
          refresh.accept(value, analysis.lanes());
        });
  }

  /** Returns shared work, up to date with the batch. */
  public <T> T get(BatchShared<T> key) {
    return analysis.get(key);
  }

  /** Fills a row with a number for one study, which is computed once if the sizes recur. */
  public void fill(double[] row, int study, OfSizes number) {
    if (batch().sizesRecur()) {
      Arrays.fill(row, 0, size(), number.of(batch().studies(0), study));
    } else {
      for (int j = 0; j < size(); j++) {
        row[j] = number.of(batch().studies(j), study);
      }
    }
  }

  /** Returns an estimator's τ², with NaN where it failed or is negative. */
  public double[] nonNegativeTau2(Tau2Estimator estimator) {
    return estimated(estimator).tau2;
  }

  /** Returns the inverse-variance means at {@link #nonNegativeTau2}. */
  public LaneFit fit(Tau2Estimator estimator) {
    Estimated entry = estimated(estimator);
    if (entry.fitRevision != batch().revision()) {
      sums().poolAt(entry.tau2, entry.fit);
      entry.fitRevision = batch().revision();
    }
    return entry.fit;
  }

  private Estimated estimated(Tau2Estimator estimator) {
    Estimated entry = estimated.get(estimator);
    if (entry == null) {
      entry = new Estimated();
      if (estimated.size() < BatchAnalysis.MAX_REMEMBERED) {
        estimated.put(estimator, entry);
      }
    }
    if (entry.tau2Revision != batch().revision()) {
      double[] estimates = analysis.tau2(estimator).estimates();
      for (int j = 0, size = size(); j < size; j++) {
        entry.tau2[j] = estimates[j] < 0 ? Double.NaN : estimates[j];
      }
      entry.tau2Revision = batch().revision();
    }
    return entry;
  }
}
