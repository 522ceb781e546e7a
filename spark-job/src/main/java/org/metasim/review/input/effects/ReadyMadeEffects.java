package org.metasim.review.input.effects;

import static org.metasim.review.input.names.ColumnRole.EFFECT;
import static org.metasim.review.input.names.ColumnRole.LOWER;
import static org.metasim.review.input.names.ColumnRole.N;
import static org.metasim.review.input.names.ColumnRole.N_C;
import static org.metasim.review.input.names.ColumnRole.N_T;
import static org.metasim.review.input.names.ColumnRole.P;
import static org.metasim.review.input.names.ColumnRole.SE;
import static org.metasim.review.input.names.ColumnRole.UPPER;
import static org.metasim.review.input.names.ColumnRole.V;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Erf;
import org.metasim.effect.Column;
import org.metasim.effect.Effect;
import org.metasim.effect.Smd;
import org.metasim.effect.SmdSampling;
import org.metasim.effect.StudyData;
import org.metasim.model.Models;
import org.metasim.model.Settings;
import org.metasim.model.StandardizedMeanDifference;
import org.metasim.review.input.effects.EffectSource.LeftOut;
import org.metasim.review.input.names.ColumnNames;
import org.metasim.review.input.names.ColumnRole;
import org.metasim.review.input.names.FileColumn;
import org.metasim.review.input.names.Scale;
import org.metasim.review.input.table.Need;
import org.metasim.review.input.table.NumberReader;
import org.metasim.text.Numbers;

/**
 * Takes each study's effect from a column.
 *
 * @param effect the column, with the scale that it was found to have
 * @param precision the ways to its variance; none if that follows from the sizes
 * @param sizes the ways to the sizes; none if they are not used
 * @param reason why the column is taken for what it is, and how to change that; may be empty
 */
public record ReadyMadeEffects(
    FileColumn effect,
    Need precision,
    Need sizes,
    Effect measure,
    String words,
    Settings settings,
    String reason)
    implements EffectSource {
  @Override
  public List<Need> needs() {
    return Stream.of(Need.of(effect), precision, sizes)
        .filter(need -> !need.ways().isEmpty())
        .toList();
  }

  /** Returns whether the file has g where d is wanted, or the reverse. */
  static boolean converts(Scale scale, Effect measure) {
    return measure.isSmd() && scale == (measure == Effect.D ? Scale.G : Scale.D);
  }

  /** Returns the factor that turns an effect on the scale into the measure: g = J d. */
  public static double conversion(Scale scale, Effect measure, StudyData study) {
    if (!converts(scale, measure)) {
      return 1;
    }
    double j = Smd.HEDGES_G.in(study.get(Column.N_T), study.get(Column.N_C)).correction();
    return measure == Effect.D ? 1 / j : j;
  }

  @Override
  public StudyData study(RowValues row) throws LeftOut {
    StudyData study = sized(row);
    double factor = conversion(effect.scale(), measure, study);
    double y = factor * transformed(row, EFFECT);
    if (study.has(Column.N)) {
      study.set(Column.R, effect.scale() == Scale.R ? row.get(EFFECT) : StrictMath.tanh(y));
    }
    SmdSampling sampling =
        measure.isSmd() && study.has(Column.N_T)
            ? formula().in(study.get(Column.N_T), study.get(Column.N_C))
            : null;
    if (sampling != null) {
      study.setSampling(sampling);
    }
    if (precision.ways().isEmpty()) {
      if (effect.scale() == Scale.R) {
        Models.of(measure).estimate(study, settings);
      } else {
        study.setEstimate(y, sampling != null ? sampling.variance(y) : 1 / (row.get(N) - 3));
      }
      return StudyReader.inRange(study, row, EFFECT, EFFECT);
    }
    ColumnRole from = row.has(V) ? V : row.has(SE) ? SE : row.has(P) ? P : UPPER;
    double v = factor * factor * variance(row, from);
    return StudyReader.inRange(
        effect.scale() == Scale.O_MINUS_E
            ? study.setEstimate(y / v, 1 / v)
            : study.setEstimate(y, v),
        row,
        EFFECT,
        from);
  }

  private Smd formula() {
    return StandardizedMeanDifference.formula(measure, settings);
  }

  private StudyData sized(RowValues row) throws LeftOut {
    if (row.has(N_T)) {
      return row.withArms(row.get(N_T), row.get(N_C));
    }
    if (!row.has(N)) {
      return new StudyData();
    }
    if (measure != Effect.FISHER_Z) {
      return row.withArms(row.get(N) / 2, row.get(N) / 2);
    }
    if (row.get(N) < 4) {
      throw new LeftOut("Fisher's z needs at least 4 subjects");
    }
    return new StudyData().set(Column.N, row.get(N));
  }

  private double transformed(RowValues row, ColumnRole role) throws LeftOut {
    Scale scale = effect.scale();
    double value = row.get(role);
    if (scale == Scale.R && Math.abs(value) >= 1) {
      if (Math.abs(value) == 1) {
        throw new LeftOut("Fisher's z is infinite for a correlation of ±1");
      }
      throw row.broken(role, "a correlation must lie between −1 and 1");
    }
    if (scale.isRatio() && value <= 0) {
      if (value == 0) {
        throw new LeftOut("a ratio of 0 has no logarithm, in " + row.column(role));
      }
      throw row.error(
          role,
          "a ratio must be positive, but this is %s. For logarithms, use %s"
              .formatted(NumberReader.text(value), effect.withScale(scale.analysed()).option()));
    }
    return scale.transform(value);
  }

  private double variance(RowValues row, ColumnRole from) throws LeftOut {
    if (from == UPPER || from == P) {
      return from == P ? varianceFromP(row) : varianceFromLimits(row);
    }
    double given = row.get(from);
    if (given == 0 && row.get(EFFECT) == 0) {
      throw new LeftOut("it has 0 for both its effect and " + row.column(from));
    }
    if (given == 0) {
      throw row.broken(from, (from == V ? "a variance" : "a standard error") + " must be positive");
    }
    return from == V ? given : given * given;
  }

  /** The standard error is |y|/z, where z has the two-sided p. */
  private double varianceFromP(RowValues row) throws LeftOut {
    double y = transformed(row, EFFECT);
    if (y == 0) {
      throw row.broken(EFFECT, "a p-value gives a standard error only where there is an effect");
    }
    // The library's inverse works from 1 − p, and so loses a small p.
    double logP = StrictMath.log(Math.max(row.get(P), 1e-290));
    double z =
        new BrentSolver(1e-13)
            .solve(200, x -> StrictMath.log(Erf.erfc(x / Math.sqrt(2))) - logP, 0, 37);
    return y * y / (z * z);
  }

  /** The standard error is the width over 2z, on the scale of the analysis. */
  private double varianceFromLimits(RowValues row) throws LeftOut {
    if (row.get(LOWER) >= row.get(UPPER)) {
      throw row.broken(UPPER, "the upper limit must be above that in " + row.column(LOWER));
    }
    if (row.get(EFFECT) < row.get(LOWER) || row.get(EFFECT) > row.get(UPPER)) {
      throw row.broken(
          EFFECT,
          "the effect must lie within its limits, %s and %s"
              .formatted(NumberReader.text(row.get(LOWER)), NumberReader.text(row.get(UPPER))));
    }
    double z = Math.sqrt(2) * Erf.erfInv(ColumnNames.levelOf(row.column(LOWER)));
    double error = (transformed(row, UPPER) - transformed(row, LOWER)) / (2 * z);
    return error * error;
  }

  @Override
  public List<String> description(List<FileColumn> used) {
    Scale scale = effect.scale();
    String what;
    if (converts(scale, measure)) {
      what = "%s, converted from %s by g = J d.".formatted(measure.words(), effect);
    } else if (scale.analysed() != scale) {
      what =
          "%s, from %s."
              .formatted(
                  words(),
                  scale == Scale.O_MINUS_E
                      ? "(O − E)/V, with O − E in " + effect
                      : "the " + scale.words() + "s in " + effect);
    } else {
      what =
          "%s, taken to be %s."
              .formatted(effect, (Character.isUpperCase(words.charAt(0)) ? "" : "a ") + words());
    }
    boolean generic = measure == Effect.GENERIC && !words().equals(measure.words());
    return List.of(
        ("Effect: " + what + (generic ? " It is analysed as generic. " : " ") + reason).strip(),
        "Direction: as in the file.",
        "Variance: " + varianceText(used) + ".");
  }

  private String varianceText(List<FileColumn> used) {
    if (precision.ways().isEmpty()) {
      return measure.isSmd() ? "the " + formula().variance() + " formula" : "1/(n − 3)";
    }
    if (effect.scale() == Scale.O_MINUS_E) {
      return "1/V";
    }
    List<String> ways = new ArrayList<>();
    for (List<FileColumn> way : precision.ways()) {
      FileColumn first = way.get(0);
      if (used.contains(first)) {
        ways.add(
            switch (first.role()) {
              case V -> "as given in " + first;
              case SE -> "the square of the standard error " + first;
              case P ->
                  "from the two-sided p-value in "
                      + first
                      + ", with SE = |effect|/z, which is as rough as their rounding";
              default ->
                  "from the %s limits, with SE = width/(2z)%s"
                      .formatted(
                          Numbers.level(ColumnNames.levelOf(first)),
                          effect.scale().isRatio() ? " on the log scale" : "");
            });
      }
    }
    return String.join(", or else ", ways)
        + (converts(effect.scale(), measure) ? ", rescaled with the effect" : "");
  }
}
