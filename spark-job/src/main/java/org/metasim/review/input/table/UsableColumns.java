package org.metasim.review.input.table;

import static org.metasim.review.input.names.ColumnRole.ARM;
import static org.metasim.review.input.names.ColumnRole.EFFECT;
import static org.metasim.review.input.names.ColumnRole.EVENTS;
import static org.metasim.review.input.names.ColumnRole.EVENTS_C;
import static org.metasim.review.input.names.ColumnRole.EVENTS_T;
import static org.metasim.review.input.names.ColumnRole.LOWER;
import static org.metasim.review.input.names.ColumnRole.MEAN;
import static org.metasim.review.input.names.ColumnRole.MEAN_C;
import static org.metasim.review.input.names.ColumnRole.MEAN_T;
import static org.metasim.review.input.names.ColumnRole.N;
import static org.metasim.review.input.names.ColumnRole.NONEVENTS_C;
import static org.metasim.review.input.names.ColumnRole.NONEVENTS_T;
import static org.metasim.review.input.names.ColumnRole.N_C;
import static org.metasim.review.input.names.ColumnRole.N_T;
import static org.metasim.review.input.names.ColumnRole.P;
import static org.metasim.review.input.names.ColumnRole.SD;
import static org.metasim.review.input.names.ColumnRole.SD_C;
import static org.metasim.review.input.names.ColumnRole.SD_T;
import static org.metasim.review.input.names.ColumnRole.SE;
import static org.metasim.review.input.names.ColumnRole.SE_C;
import static org.metasim.review.input.names.ColumnRole.SE_T;
import static org.metasim.review.input.names.ColumnRole.TIME;
import static org.metasim.review.input.names.ColumnRole.TIME_C;
import static org.metasim.review.input.names.ColumnRole.TIME_T;
import static org.metasim.review.input.names.ColumnRole.UPPER;
import static org.metasim.review.input.names.ColumnRole.V;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.metasim.review.input.names.ColumnNames;
import org.metasim.review.input.names.ColumnRole;
import org.metasim.review.input.names.FileColumn;
import org.metasim.review.input.names.RawData;
import org.metasim.text.BadInput;
import org.metasim.text.Words;

/** The columns that hold numbers, and which kinds of data they add up to. */
public record UsableColumns(Header header, List<FileColumn> all) {
  /** Returns the columns that have values in the header's rows. Throws if they are too few. */
  public static UsableColumns in(Header header) {
    List<FileRow> rows = header.rows();
    List<FileColumn> numeric =
        header.columns().stream()
            .filter(column -> ColumnRole.NUMBERS.contains(column.role()))
            .toList();
    List<FileColumn> empty =
        numeric.stream()
            .filter(column -> rows.stream().allMatch(r -> NumberReader.isMissing(r.cell(column))))
            .toList();
    UsableColumns filled =
        new UsableColumns(header, numeric)
            .without(column -> empty.contains(column) || isMisnamed(column, numeric, rows));
    if (!filled.suffice()) {
      throw empty.isEmpty()
          ? filled.whatIsLacking()
          : header.error(
              "fewer than two usable studies: no row has a value in " + Words.listed(empty, 12));
    }
    UsableColumns meant = filled.withoutUnused(rows);
    return meant.suffice() ? meant : filled;
  }

  /**
   * A column such as x1 holds events only beside n1, and if most of its numbers are whole: it could
   * hold means. One such as r1 could hold correlations, which are not above 1.
   */
  private static boolean isMisnamed(FileColumn column, List<FileColumn> all, List<FileRow> rows) {
    if (!column.inferred() || !List.of(EVENTS, EVENTS_T, EVENTS_C).contains(column.role())) {
      return false;
    }
    if (all.stream()
        .filter(
            other ->
                List.of(N, N_T, N_C, NONEVENTS_T, NONEVENTS_C, TIME_T, TIME_C)
                    .contains(other.role()))
        .filter(other -> other.role() != N || column.role() == EVENTS)
        .noneMatch(other -> other.owner().isEmpty() || other.owner().equals(column.owner()))) {
      return true;
    }
    boolean mayBeMeans = column.key().startsWith("x");
    double[] values =
        rows.stream()
            .mapToDouble(row -> NumberReader.roughly(row, column))
            .filter(Double::isFinite)
            .toArray();
    return 2 * DoubleStream.of(values).filter(x -> x % 1 == 0 || (x > 1 && !mayBeMeans)).count()
        <= values.length;
  }

  /** RevMan fills the columns that an analysis does not use with zeros. */
  private UsableColumns withoutUnused(List<FileRow> rows) {
    Predicate<FileColumn> zero = column -> !hasNonZero(rows, column);
    List<ColumnRole> unused = new ArrayList<>();
    for (List<ColumnRole> roles :
        List.of(List.of(SD_T, SE_T, SD_C, SE_C), List.of(EVENTS_T, EVENTS_C), List.of(N_T, N_C))) {
      boolean replaced = rows.get(0).analysis().readyMade() && !roles.contains(N_T);
      if (replaced || all.stream().filter(column -> roles.contains(column.role())).allMatch(zero)) {
        unused.addAll(roles);
      }
    }
    return without(
        column ->
            switch (column.role()) {
              case MEAN_T, MEAN_C -> unused.contains(SD_T) && zero.test(column);
              case V, SE -> zero.test(column);
              case EFFECT -> column.inferred() && zero.test(column);
              default -> unused.contains(column.role());
            });
  }

  public static boolean hasNonZero(List<FileRow> rows, FileColumn column) {
    return rows.stream()
        .map(row -> row.cell(column))
        .anyMatch(cell -> !NumberReader.isMissing(cell) && NumberReader.roughly(cell) != 0);
  }

  private UsableColumns without(Predicate<FileColumn> test) {
    return new UsableColumns(header, all.stream().filter(test.negate()).toList());
  }

  boolean suffice() {
    return haveOneArm()
        || has(RawData.SUMMARIES)
        || has(RawData.COUNTS)
        || has(RawData.RATES)
        || (has(EFFECT) && (hasPrecision() || hasArmSizes() || has(N) || has(P)));
  }

  /** Beside "Events", a name such as "Events (SoC)" may be that of a second arm. */
  private boolean hasNamesake(FileColumn column) {
    Stream<String> keys = header.names().stream().map(ColumnNames::key);
    return !column.inferred() && keys.filter(key -> key.contains(column.key())).count() > 1;
  }

  /** Returns whether a row has the data of a single arm or group, and nothing else to pool. */
  public boolean haveOneArm() {
    boolean asked =
        header.request().rawData() == RawData.PROPORTIONS || header.isMapped(EVENTS, MEAN, ARM);
    boolean alone =
        Stream.of(EFFECT, EVENTS_T, EVENTS_C, MEAN_T, MEAN_C).noneMatch(this::has)
            && all(EVENTS).stream().noneMatch(this::hasNamesake);
    return (asked || alone)
        && ((all(EVENTS).size() == 1 && (has(N) || has(TIME)))
            || (all(MEAN).size() == 1 && has(N) && (has(SD) || has(SE))));
  }

  public boolean has(RawData raw) {
    return lacking(raw).isEmpty();
  }

  public boolean hasArmSizes() {
    return has(N_T) && has(N_C);
  }

  public boolean hasPrecision() {
    return has(V) || has(SE) || (has(LOWER) && has(UPPER));
  }

  public boolean has(ColumnRole role) {
    return !all(role).isEmpty();
  }

  private List<ColumnRole> lacking(RawData raw) {
    return raw.roles().stream()
        .filter(role -> raw.ways(role).stream().noneMatch(this::has))
        .toList();
  }

  /** Says what the columns come nearest to, what that still needs, and what they seem to be. */
  public BadInput whatIsLacking() {
    String cause = "no column is known as an effect size, or as the mean or the events of an arm";
    if (Stream.of(MEAN_T, SD_T, SE_T, MEAN_C, SD_C, SE_C).anyMatch(this::has)
        && !has(RawData.SUMMARIES)) {
      cause = "the arm summaries lack " + Words.listed(lacking(RawData.SUMMARIES), 6);
    } else if (!has(RawData.COUNTS)
        && Stream.of(EVENTS_T, EVENTS_C)
            .flatMap(r -> all(r).stream())
            .anyMatch(c -> !c.inferred())) {
      cause = "the counts lack " + Words.listed(lacking(RawData.COUNTS), 4);
    } else if (has(EFFECT)) {
      cause =
          "the effects in %s need a variance, a standard error, confidence limits, a p-value or sizes"
              .formatted(all(EFFECT).get(0));
    }
    return header.error(
        header.row(),
        """
        %s.
        The columns are %s.
        Each study needs one of these:
          n_t, mean_t, sd_t, n_c, mean_c and sd_c; or a row for each arm, with arm, n, mean and sd
          events_t, n_t, events_c and n_c; or a row for each arm, with arm, events and n
          events_t, time_t, events_c and time_c, for rates
          events and n, for a proportion; r and n, for a correlation
          an effect, with v, or se, or lower and upper, or p; for g and d the sizes will do
        Name the columns with --columns ROLE=COLUMN.%s"""
            .formatted(
                cause,
                header.listedNames(),
                ColumnGuess.option(header)
                    .map(
                        option ->
                            " Their numbers suggest these roles; check them:"
                                + header.request().commandWith(option))
                    .orElse("")));
  }

  public ReadRequest request() {
    return header.request();
  }

  public List<FileRow> rows() {
    return header.rows();
  }

  public RevManAnalysis revMan() {
    return rows().get(0).analysis();
  }

  public BadInput error(String cause) {
    return header.error(cause);
  }

  public List<FileColumn> all(ColumnRole role) {
    return all.stream().filter(column -> column.role() == role).toList();
  }

  /** Returns the column of a role. Of several, prefers that whose arm is named in more columns. */
  public FileColumn one(ColumnRole role) {
    Comparator<FileColumn> bySupport =
        Comparator.comparing((FileColumn column) -> !column.inferred())
            .thenComparingLong(
                column ->
                    all.stream()
                        .filter(other -> ColumnRole.OF_ARMS.contains(other.role()))
                        .filter(other -> other.owner().equals(column.owner()))
                        .count());
    FileColumn best = Collections.max(all(role), bySupport);
    return only(all(role).stream().filter(c -> bySupport.compare(c, best) == 0).toList());
  }

  /** Returns what each study must give for these raw data. */
  public List<Need> needs(RawData raw) {
    // The cells b and d come before the totals, which may be those of another outcome.
    Comparator<ColumnRole> cellsFirst =
        Comparator.comparing(role -> all(role).stream().noneMatch(c -> c.key().matches("[bd]i?")));
    return raw.roles().stream()
        .map(role -> oneOf(raw.ways(role).stream().sorted(cellsFirst).toList()))
        .toList();
  }

  /** Returns the need for one of these roles, in this order. Only the first may be in doubt. */
  private Need oneOf(List<ColumnRole> roles) {
    List<List<FileColumn>> ways = new ArrayList<>();
    for (ColumnRole role : roles) {
      if (ways.isEmpty() ? has(role) : all(role).size() == 1) {
        ways.add(List.of(one(role)));
      }
    }
    return new Need(ways);
  }

  /** Returns the first of the candidates, or throws if there are more. */
  public FileColumn only(List<FileColumn> candidates) {
    FileColumn first = candidates.get(0);
    if (candidates.size() > 1) {
      throw error(
          "several columns could be %s: %s. Pick one, as in:%s"
              .formatted(
                  first.roleName(),
                  Words.listed(
                      candidates.stream().map(c -> c + " (#" + (c.index() + 1) + ")").toList(), 8),
                  request()
                      .commandWith(
                          "--columns '%s=#%d'".formatted(first.roleName(), first.index() + 1))));
    }
    return first;
  }
}
