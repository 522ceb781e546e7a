package org.metasim.review.input.effects;

import static org.metasim.review.input.names.ColumnRole.EVENTS;
import static org.metasim.review.input.names.ColumnRole.N;
import static org.metasim.review.input.table.NumberReader.roughly;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.metasim.effect.Effect;
import org.metasim.effect.StudyData;
import org.metasim.model.BinaryOutcome;
import org.metasim.model.Model;
import org.metasim.model.Models;
import org.metasim.model.Settings;
import org.metasim.review.input.names.ColumnRole;
import org.metasim.review.input.names.FileColumn;
import org.metasim.review.input.names.RawData;
import org.metasim.review.input.names.Scale;
import org.metasim.review.input.table.FileRow;
import org.metasim.review.input.table.NumberReader;
import org.metasim.review.input.table.UsableColumns;

/** Works out what a column such as yi holds, from the other numbers in its rows. */
public final class ScaleEvidence {
  private static final int MAX_ROWS = 500;

  /** The share of the rows that must agree. The rest may have slips. */
  private static final double MOST = 0.7;

  /** Beyond this factor, variances are not those of a standardized mean difference. */
  static final double ODD_VARIANCE = 1.8;

  /** The usual formulas for the variance of g or d, and rounding, differ by up to this factor. */
  private static final double FORMULAS_DIFFER = 1.3;

  /**
   * What a column was found to hold.
   *
   * @param zeros the continuity correction that gives its numbers
   * @param reason a clause that says what shows it
   */
  public record Finding(Scale scale, String zeros, String reason) {
    Finding(Scale scale, String reason) {
      this(scale, "only", reason);
    }
  }

  /** The numbers that the column would hold, if the finding were true. NaN is no number. */
  private record Candidate(Finding finding, ToDoubleFunction<FileRow> value) {}

  private final UsableColumns usable;
  private final List<FileRow> rows;

  public ScaleEvidence(UsableColumns usable) {
    this.usable = usable;
    rows = usable.rows().stream().limit(MAX_ROWS).toList();
  }

  /** Compares the column with what the raw data and the other effects give, whatever the sign. */
  public Optional<Finding> byValues(FileColumn column) {
    record Fit(Finding finding, double gap) {}
    List<Fit> fits = new ArrayList<>();
    for (Candidate candidate : candidates(column)) {
      int compared = 0;
      int agreeing = 0;
      double total = 0;
      for (FileRow row : rows) {
        double given = Math.abs(roughly(row, column));
        double gap = Math.abs(given - Math.abs(candidate.value().applyAsDouble(row)));
        if (!Double.isNaN(gap)) {
          double tolerance = 0.015 + 0.05 * given;
          compared++;
          agreeing += gap <= tolerance ? 1 : 0;
          total += Math.min(gap, tolerance);
        }
      }
      if (compared > 0 && agreeing >= MOST * compared) {
        fits.add(new Fit(candidate.finding(), total / compared));
      }
    }
    return fits.stream().min(Comparator.comparingDouble(Fit::gap)).map(Fit::finding);
  }

  private List<Candidate> candidates(FileColumn column) {
    List<Candidate> candidates = new ArrayList<>();
    for (RawData raw : RawData.values()) {
      if (usable.has(raw)
          && (raw != RawData.PROPORTIONS
              || usable.all(EVENTS).size() + usable.all(N).size() == 2)) {
        raw.measures().forEach(measure -> addComputed(raw, measure, candidates));
      }
    }
    for (FileColumn other : usable.all(ColumnRole.EFFECT)) {
      Scale scale = other.scale();
      if (other.index() != column.index() && scale != Scale.UNSTATED && scale != Scale.O_MINUS_E) {
        String reason = "it agrees with " + other;
        candidates.add(
            new Candidate(
                new Finding(scale.isSmd() ? Scale.SMD : scale.analysed(), reason),
                row -> scale.transform(roughly(row, other))));
        candidates.add(new Candidate(new Finding(scale, reason), row -> roughly(row, other)));
      }
    }
    return candidates;
  }

  private void addComputed(RawData raw, Effect measure, List<Candidate> candidates) {
    Model model = Models.of(measure);
    Scale scale = measure.isSmd() ? Scale.SMD : Scale.of(measure);
    String reason = "the " + raw + " give it";
    for (String zeros :
        model.keys().contains(BinaryOutcome.ZEROS)
            ? model.choices(BinaryOutcome.ZEROS)
            : List.of("only")) {
      StudyReader reader =
          reader(
              EffectSource.of(usable, measure, Settings.DEFAULTS.and(BinaryOutcome.ZEROS, zeros)));
      ToDoubleFunction<FileRow> effect =
          row -> reader.peek(row).map(StudyData::effect).orElse(Double.NaN);
      candidates.add(new Candidate(new Finding(scale, zeros, reason), effect));
      scale
          .asRatio()
          .filter(ratio -> raw != RawData.SUMMARIES)
          .ifPresent(
              ratio ->
                  candidates.add(
                      new Candidate(
                          new Finding(ratio, zeros, reason),
                          row -> StrictMath.exp(effect.applyAsDouble(row)))));
    }
  }

  private StudyReader reader(EffectSource source) {
    return new StudyReader(usable.header().withRows(rows), source, warning -> {});
  }

  /**
   * Returns whether the limits show ratios: they are symmetric on the log scale, and only there.
   */
  Optional<Boolean> areRatios(FileColumn column, List<FileColumn> limits) {
    int forRatios = 0;
    int against = 0;
    for (FileRow row : rows) {
      PrintedInterval printed = PrintedInterval.of(row, column, limits);
      double plain = printed.lopsidedness(Scale.UNSTATED);
      double logged = printed.lopsidedness(Scale.RATIO);
      forRatios += plain > 0.005 && logged < plain / 4 ? 1 : 0;
      against += printed.lower() < 0 || (logged > 0.005 && plain < logged / 4) ? 1 : 0;
    }
    return forRatios == against ? Optional.empty() : Optional.of(forRatios > against);
  }

  boolean isAlwaysPositive(FileColumn column) {
    return rows.stream().noneMatch(row -> roughly(row, column) <= 0);
  }

  /** Returns whether the variances are 1/(n − 3), to the digits that they have. */
  boolean areOfFishersZ(FileColumn precision) {
    List<FileColumn> totals = usable.all(ColumnRole.N);
    List<FileRow> compared =
        totals.isEmpty()
            ? List.of()
            : rows.stream()
                .filter(row -> roughly(row, precision) > 0 && roughly(row, totals.get(0)) > 3)
                .toList();
    Predicate<FileRow> agrees =
        row -> {
          double variance = 1 / (roughly(row, totals.get(0)) - 3);
          double expected = precision.role() == ColumnRole.V ? variance : Math.sqrt(variance);
          double rounding = Math.min(NumberReader.rounding(row.cell(precision)), expected / 10);
          return Math.abs(roughly(row, precision) - expected) <= rounding + 1e-9 * expected;
        };
    return !compared.isEmpty() && compared.stream().filter(agrees).count() >= 0.9 * compared.size();
  }

  /** Returns the studies that a source can read from these rows. */
  public List<StudyData> studies(EffectSource source) {
    StudyReader reader = reader(source);
    return rows.stream().flatMap(row -> reader.peek(row).stream()).toList();
  }

  /** Returns whether most of the variances are about those that g has with the same arms. */
  static boolean haveVariancesOfG(List<StudyData> studies) {
    double[] ratios = variancesOverThoseOfG(studies);
    return DoubleStream.of(ratios).filter(r -> Math.max(r, 1 / r) <= FORMULAS_DIFFER).count()
        >= MOST * ratios.length;
  }

  /** Returns the median ratio of the variances to those that g has with the same arms, or NaN. */
  public static double varianceOverThatOfG(List<StudyData> studies) {
    double[] ratios = variancesOverThoseOfG(studies);
    return ratios.length == 0 ? Double.NaN : ratios[ratios.length / 2];
  }

  private static double[] variancesOverThoseOfG(List<StudyData> studies) {
    return studies.stream()
        .flatMapToDouble(
            study ->
                Optional.ofNullable(study.sampling()).stream()
                    .mapToDouble(arms -> study.variance() / arms.variance(study.effect())))
        .sorted()
        .toArray();
  }

  public static boolean isOdd(double varianceRatio) {
    return varianceRatio > ODD_VARIANCE || varianceRatio < 1 / ODD_VARIANCE;
  }
}
