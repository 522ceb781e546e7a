package org.metasim.review.input.rows;

import static org.metasim.review.input.names.ColumnRole.ANALYSIS;
import static org.metasim.review.input.names.ColumnRole.EFFECT;
import static org.metasim.review.input.names.ColumnRole.N_C;
import static org.metasim.review.input.names.ColumnRole.N_T;
import static org.metasim.review.input.names.ColumnRole.OUTCOME;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.metasim.effect.Effect;
import org.metasim.review.input.names.FileColumn;
import org.metasim.review.input.names.RawData;
import org.metasim.review.input.table.FileRow;
import org.metasim.review.input.table.Header;
import org.metasim.review.input.table.UsableColumns;
import org.metasim.text.BadInput;
import org.metasim.text.Words;

/** Keeps rows of several outcomes, measures or simulated replicates from being pooled. */
public final class MetaAnalyses {
  private static final int MAX_LISTED = 40;
  private static final int MAX_REPLICATES_LISTED = 3;

  /**
   * The rows of one meta-analysis.
   *
   * @param columns those whose values pick these rows
   * @param ofSubgroup whether they stand for one of RevMan's subgroups, and not for its total
   */
  public record Group(List<FileRow> rows, List<FileColumn> columns, boolean ofSubgroup) {
    /** Returns "1.2 Pain" for RevMan's numbers and name, and otherwise the columns' values. */
    public String label() {
      Map<Boolean, List<String>> parts =
          columns.stream()
              .filter(column -> !rows.get(0).cell(column).isEmpty())
              .collect(
                  Collectors.partitioningBy(
                      c -> c.role() == ANALYSIS && !c.key().endsWith("name"),
                      Collectors.mapping(rows.get(0)::cell, Collectors.toList())));
      return (StringUtils.join(parts.get(true), ".")
              + " "
              + StringUtils.join(parts.get(false), ", "))
          .strip();
    }
  }

  private final Header header;
  private final Function<FileRow, String> applicability;
  private final Consumer<String> warn;
  private final List<FileColumn> ofReplicates;
  private final List<FileColumn> ofOutcomes;
  private final List<FileColumn> ofMeasures;
  private final List<Group> groups = new ArrayList<>();

  /** Splits the rows. The user may name a column whose values are to be kept apart as well. */
  public MetaAnalyses(ChosenRows chosen, List<FileColumn> named, Consumer<String> warn) {
    this.warn = warn;
    header = chosen.header();
    applicability = header.cellUnder("Applicability");
    List<FileRow> studies = chosen.studies();
    Separators separators = new Separators(chosen, studies, named.isEmpty() ? warn : warning -> {});
    ofReplicates =
        header.indicesOf("scenario_id").isEmpty() ? List.of() : columns("scenario_id", "replicate");
    ofOutcomes = separators.ofOutcomes();
    ofMeasures = separators.ofMeasures();
    // The label of RevMan's analysis has its name and all its numbers, even if they never change.
    boolean numbered = ofOutcomes.stream().anyMatch(column -> column.role() == ANALYSIS);
    List<FileColumn> ofRevMan =
        header.columns().stream()
            .filter(c -> numbered && (c.role() == ANALYSIS || c.key().equals("outcomename")))
            .toList();
    Set<Integer> seen = new HashSet<>();
    List<FileColumn> all =
        Stream.of(ofReplicates, ofRevMan, ofOutcomes, ofMeasures, named)
            .flatMap(List::stream)
            .filter(c -> seen.add(c.index()))
            .toList();
    List<FileColumn> subgroups = columns("Subgroup", "Subgroup Number");
    boolean asked =
        subgroups.stream()
            .anyMatch(c -> seen.contains(c.index()) || chosen.where().concern(c.index()));
    List<List<FileRow>> split = RowConditions.grouped(studies, kindsUnder(all));
    for (List<FileRow> rows : split.size() < 2 ? List.of(header.rows()) : split) {
      if (asked || hasTotal(rows)) {
        boolean inOne = subgroups.stream().anyMatch(column -> !rows.get(0).cell(column).isEmpty());
        groups.add(new Group(rows, all, asked && (inOne || !hasTotal(rows))));
      } else {
        addEachSubgroup(rows, all, subgroups);
      }
    }
  }

  /** Returns whether RevMan pools these rows across their subgroups, as any other file does. */
  private boolean hasTotal(List<FileRow> rows) {
    return header.request().ignoresRevMan()
        || rows.stream()
            .anyMatch(
                row ->
                    row.analysis().hasTotal() && !applicability.apply(row).equals("SUBGROUP_ONLY"));
  }

  /**
   * The first of the subgroups' columns that tells them all apart joins those that pick a group.
   */
  private void addEachSubgroup(
      List<FileRow> rows, List<FileColumn> picking, List<FileColumn> subgroups) {
    List<List<FileRow>> split = RowConditions.grouped(rows, kindsUnder(subgroups));
    Stream<FileColumn> telling =
        subgroups.stream()
            .filter(
                c ->
                    split.size() > 1
                        && RowConditions.grouped(rows, kindsUnder(List.of(c))).size()
                            == split.size());
    List<FileColumn> finer = Stream.concat(picking.stream(), telling.limit(1)).toList();
    split.forEach(some -> groups.add(new Group(some, finer, true)));
  }

  private List<FileColumn> columns(String... names) {
    return Stream.of(names)
        .flatMap(name -> header.indicesOf(name).stream())
        .map(i -> header.column(i, OUTCOME))
        .toList();
  }

  private static Function<FileRow, Object> kindsUnder(List<FileColumn> columns) {
    List<Function<FileRow, String>> kinds = columns.stream().map(Separators::kindUnder).toList();
    return row -> kinds.stream().map(kind -> kind.apply(row)).toList();
  }

  public List<Group> all() {
    return groups;
  }

  /** Returns the only meta-analysis, or the only one that can give the measure. Else throws. */
  public Group only() {
    if (groups.size() == 1) {
      return groups.get(0);
    }
    if (!ofReplicates.isEmpty()) {
      throw several(
          "simulated replicates, and each is a meta-analysis of its own.", MAX_REPLICATES_LISTED);
    }
    if (ofOutcomes.isEmpty() && !ofMeasures.isEmpty()) {
      throw several(
          "effect measures in %s, which cannot be pooled.\nIf the effects have been put on one scale, use --columns measure="
              .formatted(ofMeasures.get(0)),
          MAX_LISTED);
    }
    List<Group> suitable = groups.stream().filter(this::suits).limit(2).toList();
    if (suitable.size() == 1) {
      warn.accept(
          "The file has %d outcomes. Only one has %s, and that one is analysed. To pick one yourself:%s"
              .formatted(groups.size(), header.request().rawData(), list(MAX_LISTED)));
      return suitable.get(0);
    }
    throw several(
        ofOutcomes.isEmpty()
            ? "subgroups, and RevMan gives them no total.\n--ignore-revman pools them all the same."
            : "outcomes under %s, and a meta-analysis takes one.\nIf they are scales for one outcome, %s--columns outcome= pools the rows as they are."
                .formatted(
                    Words.listed(ofOutcomes, 3),
                    header.columns(ANALYSIS).isEmpty()
                        ? "--combine 0.5 gives each study their mean, and "
                        : ""),
        MAX_LISTED);
  }

  private BadInput several(String what, int most) {
    return header.error(
        "there are %s %s\nPick one, or give all to analyze --each:%s"
            .formatted(Words.number(groups.size()), what, list(most)));
  }

  /** RevMan fills the means of a binary outcome with zeros, and the events of a continuous one. */
  private boolean suits(Group group) {
    RawData raw = header.request().rawData();
    return header.columns().stream()
        .filter(
            column ->
                column.role() == EFFECT
                    ? !column.inferred()
                        && (raw != RawData.SUMMARIES || column.scale().serves(Effect.G))
                    : raw.roles().contains(column.role())
                        && !List.of(N_T, N_C).contains(column.role()))
        .anyMatch(column -> UsableColumns.hasNonZero(group.rows(), column));
  }

  /** Returns a command for each group, the largest first. */
  private String list(int most) {
    Map<List<FileColumn>, List<FileColumn>> telling = new HashMap<>();
    return groups.stream()
            .sorted(Comparator.comparingInt(group -> -group.rows().size()))
            .limit(most)
            .map(
                group ->
                    choice(group, telling.computeIfAbsent(group.columns(), this::fewestThatTell)))
            .collect(Collectors.joining())
        + (groups.size() > most ? "\nand " + Words.number(groups.size() - most) + " more" : "");
  }

  /** Drops the columns that add nothing, such as an outcome's name beside its number. */
  private List<FileColumn> fewestThatTell(List<FileColumn> columns) {
    List<FileRow> firsts = groups.stream().map(group -> group.rows().get(0)).toList();
    List<FileColumn> kept = columns;
    for (int i = columns.size() - 1; i >= 0; i--) {
      List<FileColumn> fewer = new ArrayList<>(kept);
      fewer.remove(i);
      boolean ofSubgroup = columns.get(i).key().startsWith("subgroup");
      if (!ofSubgroup
          && firsts.stream().map(kindsUnder(fewer)).distinct().count()
              == firsts.stream().map(kindsUnder(kept)).distinct().count()) {
        kept = fewer;
      }
    }
    return kept;
  }

  private String choice(Group group, List<FileColumn> telling) {
    String options =
        telling.stream()
            .map(c -> RowConditions.options("--where", header, c.index(), group.rows()))
            .collect(Collectors.joining(" "));
    String names =
        group.columns().stream()
            .map(group.rows().get(0)::cell)
            .filter(cell -> cell.chars().anyMatch(Character::isLetter))
            .map(cell -> Words.quoted(cell) + ", ")
            .collect(Collectors.joining());
    return "\n"
        + names
        + Words.count(group.rows().size(), "row")
        + header.request().commandWith(options);
  }
}
