package org.metasim.method;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.metasim.effect.Studies;
import org.metasim.internal.Internal;
import org.metasim.numerics.CriticalValues;
import org.metasim.numerics.WeightedSums;

/**
 * One meta-analysis at one confidence level. It remembers what methods compute, so that each
 * estimate is found once however many methods rest on it. For one thread at a time.
 */
public final class Analysis {
  /** The most extreme level at which the limits keep their accuracy. */
  public static final double MAX_LEVEL = 0.999999;

  /** Below this the likelihood is too flat at the limits for their accuracy. */
  public static final double MIN_LEVEL = 0.01;

  private static final int MAX_REMEMBERED = 256;

  private final Studies studies;
  private final double level;
  private final CriticalValues criticalValues;
  private final WeightedSums sums;
  private long sumsRevision = -1;

  private final Remembered[] estimates = new Remembered[MAX_REMEMBERED];
  private int remembered;
  private @Nullable Object[] sharedValues = new Object[0];
  private long[] sharedRevisions = new long[0];
  private @Nullable Throwable[] sharedFailures = new Throwable[0];

  /** The batch that made this analysis, whose estimates it uses; else null. */
  private final @Nullable BatchAnalysis maker;

  private @Nullable BatchAnalysis batch;

  private static final class Remembered {
    final Tau2Estimator estimator;
    final Fit fit = new Fit();
    double tau2;
    @Nullable Throwable failure;
    long tau2Revision = -1;
    long fitRevision = -1;

    Remembered(Tau2Estimator estimator) {
      this.estimator = estimator;
    }
  }

  Analysis(
      Studies studies, double level, CriticalValues criticalValues, @Nullable BatchAnalysis maker) {
    this.studies = studies;
    this.level = level;
    this.criticalValues = criticalValues;
    this.sums = new WeightedSums(studies.count());
    this.maker = maker;
    this.batch = maker;
  }

  public static Analysis of(Studies studies, double level) {
    if (studies.count() < 2) {
      throw new IllegalArgumentException(
          "a meta-analysis needs at least 2 studies, but has " + studies.count());
    }
    return new Analysis(
        studies, level, CriticalValues.of(studies.count(), checkedLevel(level)), null);
  }

  static double checkedLevel(double level) {
    if (!(level >= MIN_LEVEL && level <= MAX_LEVEL)) {
      throw new IllegalArgumentException(
          "the level must be from 0.01 to 0.999999, but is " + level);
    }
    return level;
  }

  /** Returns the batch that has this meta-analysis at {@link Studies#indexInBatch}. */
  public BatchAnalysis batch() {
    if (batch == null) {
      batch = BatchAnalysis.of(studies.batch(), level);
    }
    return batch;
  }

  public Studies studies() {
    return studies;
  }

  public double level() {
    return level;
  }

  /** Returns the normal quantile at 1 − α/2. */
  public double normalCritical() {
    return criticalValues.z();
  }

  /** Returns the quantile of t on K − 1 degrees of freedom at 1 − α/2. */
  public double tCritical() {
    return criticalValues.t();
  }

  /**
   * Returns Q(t) = Σw (y − ȳ_w)², with the weights w = 1/(v + t). Cochran's Q is Q(0).
   *
   * @throws IllegalArgumentException if t is negative or not finite, since it stands for a variance
   */
  public double q(double t) {
    if (!(t >= 0 && t < Double.POSITIVE_INFINITY)) {
      throw new FailureReasons.NotAVariance();
    }
    return sums().poolAt(t).q();
  }

  /** Returns I² = max(0, 1 − (K − 1)/Q(0)). */
  public double iSquared() {
    return Math.max(0, 1 - (studies.count() - 1) / q(0));
  }

  /** Returns an estimator's τ², or throws its failure. */
  public double tau2(Tau2Estimator estimator) {
    return estimated(estimator).tau2;
  }

  /** Returns the inverse-variance mean at an estimator's τ². It holds until the studies change. */
  public Fit fit(Tau2Estimator estimator) {
    Remembered entry = estimated(estimator);
    if (entry.fitRevision != studies.revision()) {
      double tau2 = nonNegative(entry.tau2);
      entry.fit.copy(sums().poolAt(tau2));
      entry.fitRevision = studies.revision();
    }
    return entry.fit;
  }

  /** As {@link #tau2}, but a negative estimate is a failure, as it is for a method built on it. */
  public double nonNegativeTau2(Tau2Estimator estimator) {
    return nonNegative(tau2(estimator));
  }

  private static double nonNegative(double tau2) {
    if (tau2 < 0) {
      throw new MethodFailure("the estimate of tau2 is negative");
    }
    return tau2;
  }

  private Remembered estimated(Tau2Estimator estimator) {
    Remembered entry = entryOf(estimator);
    if (entry.tau2Revision != studies.revision()) {
      try {
        entry.tau2 = estimate(estimator);
        entry.failure = null;
      } catch (RuntimeException | Error e) {
        entry.failure = e;
      }
      entry.tau2Revision = studies.revision();
    }
    throwIfFailed(entry.failure);
    return entry;
  }

  private double estimate(Tau2Estimator estimator) {
    if (!estimator.appliesTo(studies.measure())) {
      throw new MethodFailure(FailureReasons.notApplicable(studies.measure()));
    }
    if (maker != null && maker.estimatesAtOnce(estimator)) {
      Answers answers = maker.tau2(estimator);
      String failure = answers.failure(studies.indexInBatch());
      if (failure != null) {
        throw new MethodFailure(failure);
      }
      return answers.estimates()[studies.indexInBatch()];
    }
    double tau2 = estimator.estimate(this);
    if (!Double.isFinite(tau2)) {
      throw new MethodFailure(FailureReasons.NOT_FINITE);
    }
    return tau2;
  }

  /** A failure is remembered like a value, so that the work that failed is not done again. */
  private static void throwIfFailed(@Nullable Throwable failure) {
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
    if (failure instanceof Error error) {
      throw error;
    }
  }

  @SuppressWarnings("ReferenceEquality") // The instance is the key.
  private Remembered entryOf(Tau2Estimator estimator) {
    for (int i = 0; i < remembered; i++) {
      if (estimates[i].estimator == estimator) {
        return estimates[i];
      }
    }
    Remembered entry = new Remembered(estimator);
    // A method that makes a new estimator on each call must not fill the memory.
    if (remembered < MAX_REMEMBERED) {
      estimates[remembered++] = entry;
    }
    return entry;
  }

  /** Returns shared work, up to date with the studies. */
  public <T> T get(Shared<T> key) {
    if (key.index >= sharedRevisions.length
        || sharedRevisions[key.index] != studies.revision() + 1) {
      refresh(key);
    }
    throwIfFailed(sharedFailures[key.index]);
    return valueOf(key);
  }

  private <T> void refresh(Shared<T> key) {
    if (key.index >= sharedValues.length) {
      sharedValues = Arrays.copyOf(sharedValues, key.index + 1);
      sharedRevisions = Arrays.copyOf(sharedRevisions, key.index + 1);
      sharedFailures = Arrays.copyOf(sharedFailures, key.index + 1);
    }
    if (sharedValues[key.index] == null) {
      T created = key.create.apply(this);
      sharedValues[key.index] = created;
    }
    // Shared work may hold the sums, and read them without asking for them again.
    loadSums();
    try {
      key.refresh.accept(valueOf(key), this);
      sharedFailures[key.index] = null;
    } catch (RuntimeException | Error e) {
      sharedFailures[key.index] = e;
    }
    sharedRevisions[key.index] = studies.revision() + 1;
  }

  @SuppressWarnings("unchecked") // Only the key's own function fills its slot.
  private <T> T valueOf(Shared<T> key) {
    return (T) Objects.requireNonNull(sharedValues[key.index]);
  }

  /** Returns the sums over these studies, which any method may move to another t. */
  @Internal
  public WeightedSums sums() {
    loadSums();
    return sums;
  }

  private void loadSums() {
    if (sumsRevision != studies.revision()) {
      sums.load(studies);
      sumsRevision = studies.revision();
    }
  }

  @Internal
  public CriticalValues criticalValues() {
    return criticalValues;
  }
}
