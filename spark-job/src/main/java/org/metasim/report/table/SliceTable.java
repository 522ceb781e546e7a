package org.metasim.report.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.metasim.design.DesignKeys;
import org.metasim.internal.method.Target;
import org.metasim.performance.Measure;
import org.metasim.report.table.ManuscriptTable.Entry;
import org.metasim.report.table.ManuscriptTable.Line;
import org.metasim.report.table.ManuscriptTable.Mark;
import org.metasim.report.table.ManuscriptTable.Stub;
import org.metasim.report.values.DesignPoint;
import org.metasim.report.values.Factor;
import org.metasim.report.values.Factors;
import org.metasim.report.values.Labels;
import org.metasim.report.values.Level;
import org.metasim.report.values.Placement;
import org.metasim.report.values.Quantity;
import org.metasim.report.values.Score;
import org.metasim.report.values.Slice;
import org.metasim.report.values.Summary;
import org.metasim.simulation.Track;
import org.metasim.study.SimulationStudy;
import org.metasim.text.BadInput;
import org.metasim.text.Words;

/** Sorts the numbers of a slice for each measure into a table with a column for each method. */
public final class SliceTable {
  private final SimulationStudy study;
  private final List<Slice> slices;
  private final Summary summary;
  private final Labels labels;
  private final Placement placement;
  private final List<Track> tracks;
  private final boolean dropped;

  /** The factors that a program gets as numbers. Sizes are text, as they are in the results. */
  private final List<Factor> numeric;

  /** Takes the factors that the user named for the rows, which must tell the scenarios apart. */
  public SliceTable(
      SimulationStudy study,
      List<Slice> slices,
      List<String> rowFactors,
      Summary summary,
      Labels labels) {
    this.study = study;
    this.slices = slices;
    this.summary = summary;
    this.labels = labels;
    Slice union = Slice.union(slices);
    tracks = union.tracks();
    List<DesignPoint> points = union.points();
    dropped = Slice.droppedStudies(points, summary).isPresent();
    List<Factor> factors =
        rowFactors.stream().map(name -> Factors.named("--rows", name, points)).distinct().toList();
    if (factors.contains(Factors.METHOD)) {
      throw new BadInput("--rows: the methods are the table's columns; choose them with --methods");
    }
    numeric =
        factors.stream()
            .filter(f -> Level.areNumbers(f.levels(points)) && !f.is(DesignKeys.SIZES))
            .toList();
    placement = new Placement(factors, points);
    List<Factor> unplaced = placement.unplaced();
    if (!unplaced.isEmpty()) {
      throw placement.error(
          unplaced,
          Stream.concat(factors.stream(), unplaced.stream())
              .map(Factor::name)
              .collect(Collectors.joining(",", "with --rows ", "")));
    }
  }

  /**
   * Returns the table; {@code digits} are the decimals, or empty for those that suit the errors.
   */
  public ManuscriptTable fill(String name, OptionalInt digits) {
    List<Stub> headings = new ArrayList<>();
    if (slices.size() > 1) {
      headings.add(new Stub("measure", "Measure"));
    }
    placement.placed().forEach(f -> headings.add(new Stub(f.name(), labels.heading(f))));
    // A group ends where any stub but the last changes.
    int leading = Math.max(0, headings.size() - 1);
    if (dropped) {
      headings.add(new Stub("k_mean", "K used"));
    }
    List<Line> lines = new ArrayList<>();
    for (Slice slice : slices) {
      int decimals = digits.orElseGet(() -> decimals(slice));
      for (DesignPoint point : inOrder(slice.points())) {
        List<Stub> stubs = stubs(slice.quantity(), point);
        boolean startsGroup =
            !lines.isEmpty()
                && !lines
                    .get(lines.size() - 1)
                    .stubs()
                    .subList(0, leading)
                    .equals(stubs.subList(0, leading));
        List<Entry> entries =
            tracks.stream().map(track -> entry(slice, point, track, decimals)).toList();
        lines.add(new Line(stubs, entries, startsGroup));
      }
    }
    String constants = placement.constants(labels);
    return new ManuscriptTable(
        name,
        Slice.title(slices, labels) + (constants.isEmpty() ? "" : " (" + constants + ")") + ".",
        headings,
        tracks.stream().map(track -> new Stub(Slice.name(track), labels.method(track))).toList(),
        lines,
        notes(lines.stream().flatMap(line -> line.entries().stream()).toList()));
  }

  private List<Stub> stubs(Quantity quantity, DesignPoint point) {
    List<Stub> stubs = new ArrayList<>();
    if (slices.size() > 1) {
      stubs.add(new Stub(quantity.measure().key(), labels.measureName(quantity)));
    }
    for (Factor factor : placement.placed()) {
      Level level = factor.of(point);
      stubs.add(
          new Stub(
              numeric.contains(factor) ? new BigDecimal(level.code()) : level.code(),
              level.words()));
    }
    if (dropped) {
      Rounded used = new Rounded(summary.studiesUsed(point), 2);
      stubs.add(new Stub(used.number(), used.text()));
    }
    return stubs;
  }

  private int decimals(Slice slice) {
    return Rounded.decimalsToSuit(
        slice.points().stream()
            .flatMap(
                point ->
                    slice.tracks().stream()
                        .flatMap(
                            track ->
                                summary.score(point, slice.quantity().measure(), track).stream()))
            .mapToDouble(Score::mcse));
  }

  /** Returns a point for each row, with the first factor changing slowest. */
  private List<DesignPoint> inOrder(List<DesignPoint> points) {
    List<List<Level>> levels =
        placement.placed().stream().map(f -> f.levels(placement.points())).toList();
    // The map also keeps just one of the points of a scenario that two blocks share.
    NavigableMap<int[], DesignPoint> byRanks = new TreeMap<>(Arrays::compare);
    for (DesignPoint point : points) {
      List<Level> own = point.levels(placement.placed());
      byRanks.putIfAbsent(
          IntStream.range(0, own.size()).map(i -> levels.get(i).indexOf(own.get(i))).toArray(),
          point);
    }
    return List.copyOf(byRanks.values());
  }

  private Entry entry(Slice slice, DesignPoint point, Track track, int decimals) {
    Quantity quantity = slice.quantity();
    Score score = summary.score(point, quantity.measure(), track).orElse(null);
    if (score == null || !slice.tracks().contains(track)) {
      return Entry.BLANK;
    }
    // With one true effect to predict, even a prediction interval either covers or does not.
    boolean isShare =
        quantity.estimand().kind() != Target.Kind.PREDICTION
            || point.scenario().isGenerated()
            || point.scenario().tau2() == 0;
    Set<Mark> marks = EnumSet.noneOf(Mark.class);
    int side = quantity.measure() == Measure.COVERAGE ? score.sideOf(study.level(), isShare) : 0;
    if (side != 0) {
      marks.add(side < 0 ? Mark.LOW : Mark.HIGH);
    }
    if (score.failures() > 0) {
      marks.add(Mark.FAILURES);
    }
    return new Entry(
        score,
        Double.isFinite(score.value()) ? new Rounded(score.value(), decimals) : null,
        Double.isFinite(score.mcse()) ? new Rounded(score.mcse(), decimals) : null,
        marks);
  }

  private List<String> notes(List<Entry> entries) {
    Set<String> notes = new LinkedHashSet<>();
    notes.add(
        "Monte Carlo standard errors are in parentheses; %s a scenario."
            .formatted(Words.count(study.replicates(), "replicate")));
    // The test does not use the printed error, so the note must not speak of that. See Score.
    String clearly =
        "%s\u00a0%s "
            + Level.of(study.level()).words()
            + " by more than chance explains ("
            + Score.CLEAR_P
            + ").";
    if (entries.stream().anyMatch(entry -> entry.marks().contains(Mark.LOW))) {
      notes.add(clearly.formatted("↓", "Below"));
    }
    if (entries.stream().anyMatch(entry -> entry.marks().contains(Mark.HIGH))) {
      notes.add(clearly.formatted("↑", "Above"));
    }
    for (Entry entry : entries) {
      Score score = entry.score();
      if (score == null) {
        notes.add("A cell is empty where the method or the measure does not apply.");
      } else if (score.alwaysFailed()) {
        notes.add("“Failed”: the method failed in every replicate.");
      } else if (entry.value() == null) {
        notes.add(
            score.note().isEmpty()
                ? "A dash stands where too few replicates gave an answer."
                : "A dash stands where there is no value" + score.noteInBrackets() + ".");
      } else if (entry.restsOnPart()) {
        notes.add(
            "In square brackets is the share of the replicates that a number rests on; the method failed in the others.");
      }
    }
    if (dropped) {
      notes.add("K used is the mean number of studies, without those that were dropped.");
    }
    return List.copyOf(notes);
  }
}
