package org.metasim.performance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.metasim.design.Scenario;
import org.metasim.internal.Internal;
import org.metasim.internal.method.AnswerPart;
import org.metasim.internal.method.Target;
import org.metasim.method.Answers;
import org.metasim.method.Procedure;

/**
 * Scores the answers for one estimand. The measures follow from the parts that a method gives, and
 * from whether there is a truth.
 *
 * @param truths the true value in each replicate of a block; all NaN if there is none
 * @param newEffect for a prediction under a built-in model, the distribution function of a new
 *     study's true effect. A replicate's coverage is then the exact chance that it falls inside.
 * @param alpha a test rejects if its p-value is below this
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // Scorers are never compared.
public record TargetScorer(
    double[] truths, @Nullable DoubleUnaryOperator newEffect, double level, double alpha)
    implements Scorer {

  /**
   * A method's answers for a block.
   *
   * @param atAlpha its intervals at the level 1 − α, which test for no effect; or null if they are
   *     no test. They are the answers themselves, unless the study sets an α of its own.
   */
  public record Given(Set<AnswerPart> parts, Answers answers, @Nullable Answers atAlpha) {
    boolean has(AnswerPart part) {
      return parts.contains(part);
    }
  }

  /** Returns the scorer under a built-in model. */
  public static TargetScorer of(Target target, Scenario scenario, double level, double alpha) {
    boolean predicts = target.kind() == Target.Kind.PREDICTION;
    return new TargetScorer(
        constant(target.truth(scenario), Span.BLOCK),
        predicts ? scenario.lawOfTrueEffects() : null,
        level,
        alpha);
  }

  static double[] constant(double truth, int length) {
    double[] truths = new double[length];
    Arrays.fill(truths, truth);
    return truths;
  }

  private boolean hasTruth() {
    return !Double.isNaN(truths[0]);
  }

  @Override
  public Tally tally(Procedure method, Answers answers, Span block, long dropped) {
    return tally(new Given(method.parts(), answers, null), block, new StudyCounts(dropped, 0));
  }

  public Tally tally(Given given, Span block, StudyCounts studies) {
    return new Tally(given.answers.size(), Failure.in(given.answers, block), parts(given), studies);
  }

  @SuppressWarnings("ReferenceEquality") // The same answers need no second count of rejections.
  List<TallyPart> parts(Given given) {
    Answers answers = given.answers;
    List<TallyPart> parts = new ArrayList<>(2);
    List<Measure> means = new ArrayList<>(0);
    if (given.has(AnswerPart.ESTIMATE) && newEffect == null) {
      if (hasTruth()) {
        parts.add(EstimateTally.of(answers, truths));
      } else {
        means.add(Measure.MEAN);
      }
    }
    if (given.has(AnswerPart.INTERVAL)) {
      if (newEffect != null) {
        parts.add(PredictionTally.of(answers, newEffect, level));
      } else if (hasTruth()) {
        parts.add(IntervalTally.of(answers, truths));
      } else {
        means.add(Measure.WIDTH);
      }
    }
    if (given.has(AnswerPart.P)
        || (given.atAlpha != null && (given.atAlpha != answers || !hasTruth()))) {
      means.add(Measure.REJECT_RATE);
    }
    if (given.has(AnswerPart.STANDARD_ERROR)) {
      means.add(Measure.MODEL_SE);
    }
    if (given.has(AnswerPart.WARNING)) {
      means.add(Measure.WARNING_RATE);
    }
    if (!means.isEmpty()) {
      Map<Measure, Moments> moments = new EnumMap<>(Measure.class);
      for (Measure measure : means) {
        IntToDoubleFunction score = Objects.requireNonNull(score(measure, given));
        moments.put(
            measure,
            moments(
                answers.size(),
                j ->
                    measure == Measure.WARNING_RATE || answers.failure(j) == null
                        ? score.applyAsDouble(j)
                        : Double.NaN));
      }
      parts.add(new MeanTally(moments));
    }
    return parts;
  }

  /**
   * Returns the number whose mean over the replicates gives a measure, or null if there is none.
   */
  private @Nullable IntToDoubleFunction score(Measure measure, Given given) {
    Answers answers = given.answers;
    double[] estimates = answers.estimates();
    double[] lowers = answers.lowers();
    double[] uppers = answers.uppers();
    boolean estimated = given.has(AnswerPart.ESTIMATE) && newEffect == null;
    boolean bounded = given.has(AnswerPart.INTERVAL);
    DoubleUnaryOperator law = newEffect;
    Answers test = given.atAlpha;
    return switch (measure) {
      case MEAN, BIAS_DIFFERENCE -> estimated ? j -> estimates[j] : null;
      case MSE_DIFFERENCE -> estimated && hasTruth() ? j -> square(estimates[j] - truths[j]) : null;
      case WIDTH, WIDTH_DIFFERENCE -> bounded ? j -> uppers[j] - lowers[j] : null;
      case COVERAGE_DIFFERENCE -> {
        if (bounded && law != null) {
          yield j -> law.applyAsDouble(uppers[j]) - law.applyAsDouble(Math.nextDown(lowers[j]));
        }
        yield bounded && hasTruth()
            ? j -> count(lowers[j] <= truths[j] && truths[j] <= uppers[j])
            : null;
      }
      case REJECT_RATE, REJECT_RATE_DIFFERENCE -> {
        if (given.has(AnswerPart.P)) {
          yield j -> count(answers.pValues()[j] < alpha);
        }
        yield test == null ? null : j -> count(test.lowers()[j] > 0 || test.uppers()[j] < 0);
      }
      case MODEL_SE -> j -> square(answers.standardErrors()[j]);
      case WARNING_RATE -> j -> count(answers.warned()[j]);
      default -> null;
    };
  }

  private static double square(double x) {
    return x * x;
  }

  private static double count(boolean holds) {
    return holds ? 1 : 0;
  }

  private static Moments moments(int size, IntToDoubleFunction number) {
    double[] numbers = new double[size];
    Arrays.setAll(numbers, number);
    return Moments.of(numbers, size);
  }

  /** Returns the tally of one method's measures less another's, where both answered. */
  public Tally subtract(Given first, Given second, StudyCounts studies) {
    Map<Measure, Moments> means = new EnumMap<>(Measure.class);
    int size = first.answers.size();
    for (Measure measure : Measure.DIFFERENCES) {
      IntToDoubleFunction a = score(measure, first);
      IntToDoubleFunction b = score(measure, second);
      if (a != null && b != null) {
        means.put(
            measure,
            moments(
                size,
                j ->
                    first.answers.failure(j) == null && second.answers.failure(j) == null
                        ? difference(a.applyAsDouble(j), b.applyAsDouble(j))
                        : Double.NaN));
      }
    }
    return new Tally(size, List.of(), List.of(new MeanTally(means)), studies);
  }

  /** Two infinite widths have no difference, but must not pass for a failure, which is NaN. */
  private static double difference(double a, double b) {
    return Double.isInfinite(a) ? a : a - b;
  }

  @Override
  public Tally compare(Answers answers, Answers reference, long dropped) {
    return compare(answers, reference, new StudyCounts(dropped, 0));
  }

  /** Returns the tally for the ratio of one method's mean squared error to another's. */
  public Tally compare(Answers answers, Answers reference, StudyCounts studies) {
    if (newEffect != null) {
      throw new IllegalArgumentException("a prediction interval has no mean squared error");
    }
    TallyPart ratio =
        RatioTally.of(
            EstimateTally.errors(answers, truths),
            EstimateTally.errors(reference, truths),
            answers.size());
    return new Tally(answers.size(), List.of(), hasTruth() ? List.of(ratio) : List.of(), studies);
  }
}
