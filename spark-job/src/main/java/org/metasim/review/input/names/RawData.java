package org.metasim.review.input.names;

import static org.metasim.review.input.names.ColumnRole.EVENTS;
import static org.metasim.review.input.names.ColumnRole.EVENTS_C;
import static org.metasim.review.input.names.ColumnRole.EVENTS_T;
import static org.metasim.review.input.names.ColumnRole.MEAN_C;
import static org.metasim.review.input.names.ColumnRole.MEAN_T;
import static org.metasim.review.input.names.ColumnRole.N;
import static org.metasim.review.input.names.ColumnRole.NONEVENTS_C;
import static org.metasim.review.input.names.ColumnRole.NONEVENTS_T;
import static org.metasim.review.input.names.ColumnRole.N_C;
import static org.metasim.review.input.names.ColumnRole.N_T;
import static org.metasim.review.input.names.ColumnRole.SD_C;
import static org.metasim.review.input.names.ColumnRole.SD_T;
import static org.metasim.review.input.names.ColumnRole.SE_C;
import static org.metasim.review.input.names.ColumnRole.SE_T;
import static org.metasim.review.input.names.ColumnRole.TIME_C;
import static org.metasim.review.input.names.ColumnRole.TIME_T;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.metasim.effect.Effect;
import org.metasim.text.Words;

/** The kinds of raw data, in the order in which they are preferred, and what each can give. */
@SuppressWarnings("ImmutableEnumChecker") // List.of gives an immutable list.
public enum RawData {
  SUMMARIES(
      "arm summaries",
      List.of(N_T, MEAN_T, SD_T, N_C, MEAN_C, SD_C),
      List.of(Effect.G, Effect.D, Effect.MD, Effect.LOG_ROM)),
  COUNTS(
      "counts",
      List.of(EVENTS_T, N_T, EVENTS_C, N_C),
      List.of(Effect.LOG_OR, Effect.LOG_RR, Effect.RD)),
  RATES(
      "events and person-times",
      List.of(EVENTS_T, TIME_T, EVENTS_C, TIME_C),
      List.of(Effect.LOG_IRR)),
  PROPORTIONS(
      "proportions",
      List.of(EVENTS, N),
      List.of(Effect.LOGIT, Effect.LOG_P, Effect.ARCSINE, Effect.FREEMAN_TUKEY));

  private final String words;
  private final List<ColumnRole> roles;
  private final List<Effect> measures;

  RawData(String words, List<ColumnRole> roles, List<Effect> measures) {
    this.words = words;
    this.roles = roles;
    this.measures = measures;
  }

  public static Optional<RawData> giving(@Nullable Effect measure) {
    return Stream.of(values())
        .filter(raw -> measure != null && raw.measures.contains(measure))
        .findFirst();
  }

  public List<ColumnRole> roles() {
    return roles;
  }

  /** Returns one of the roles, and then any that can stand in for it. */
  public List<ColumnRole> ways(ColumnRole role) {
    return switch (role) {
      case SD_T, SD_C -> List.of(role, role == SD_T ? SE_T : SE_C);
      case N_T, N_C ->
          this == COUNTS ? List.of(role, role == N_T ? NONEVENTS_T : NONEVENTS_C) : List.of(role);
      default -> List.of(role);
    };
  }

  /** Returns the measures, the default first. */
  public List<Effect> measures() {
    return measures;
  }

  /** Returns the measure of these data that a scale stands for. */
  public Optional<Effect> measureOf(Scale scale) {
    return measures.stream().filter(scale.measures()::contains).findFirst();
  }

  /** Returns "log-or, log-rr or rd", without any measure that has been chosen. */
  public String choices(@Nullable Effect chosen) {
    return Words.listed(measures.stream().filter(m -> m != chosen).map(Effect::key).toList(), 9)
        .replaceFirst(", (?=[^,]*$)", " or ");
  }

  @Override
  public String toString() {
    return words;
  }
}
