package org.metasim.replay;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.metasim.design.Scenario;
import org.metasim.effect.Batch;
import org.metasim.internal.simulation.StudySource;
import org.metasim.performance.Span;
import org.metasim.plugin.script.Frames;
import org.metasim.plugin.script.NamedVector;
import org.metasim.plugin.script.SeenFrames;
import org.metasim.results.ParquetFile;
import org.metasim.text.BadInput;
import org.metasim.text.Words;

/** Replicates as scripts' methods were given them, drawn a block at a time. */
public final class SeenRows implements Replay {
  private final Map<String, PrimitiveTypeName> types = new LinkedHashMap<>();
  private final Iterator<Scenario> scenarios;
  private final Function<Scenario, StudySource> sources;
  private final ReplicateRange range;
  private final boolean saysReplicate;
  private final Deque<@Nullable Object[]> waiting = new ArrayDeque<>();
  private final List<String> notes = new ArrayList<>();
  private @Nullable StudySource source;
  private int done;
  private long planned;

  /** With {@code saysReplicate}, each row starts with its scenario and replicate. */
  public SeenRows(
      List<Scenario> scenarios,
      ReplicateRange range,
      Function<Scenario, StudySource> sources,
      boolean saysReplicate) {
    this.scenarios = scenarios.iterator();
    this.sources = sources;
    this.range = range;
    this.saysReplicate = saysReplicate;
    this.done = range.last();
    if (saysReplicate) {
      types.put("scenario_id", PrimitiveTypeName.BINARY);
      types.put("replicate", PrimitiveTypeName.INT32);
    }
    scenarios.forEach(this::addColumns);
  }

  private void addColumns(Scenario scenario) {
    Frames first =
        scenario.isGenerated()
            ? SeenFrames.of(sources.apply(scenario), range.first() - 1, range.first()).get(0)
            : Frames.of(Batch.of(scenario.effect(), scenario.k(), 1, false));
    planned += (long) first.starts()[1] * range.count();
    for (NamedVector column : first.columns()) {
      if (saysReplicate && List.of("scenario_id", "replicate").contains(column.name())) {
        throw new BadInput(
            "the generator has a column "
                + column.name()
                + " of its own, so replay one replicate of one scenario at a time");
      }
      // A column that is all missing has no type of its own.
      boolean isTruthValue =
          column.type().equals("logical")
              && DoubleStream.of(column.values()).anyMatch(Double::isFinite);
      PrimitiveTypeName type =
          column.isText()
              ? PrimitiveTypeName.BINARY
              : isTruthValue ? PrimitiveTypeName.BOOLEAN : PrimitiveTypeName.DOUBLE;
      types.merge(
          column.name(), type, (one, other) -> one == other ? one : PrimitiveTypeName.BINARY);
    }
  }

  @Override
  public List<Type> columns() {
    return types.entrySet().stream()
        .map(column -> ParquetFile.optional(column.getKey(), column.getValue()))
        .toList();
  }

  @Override
  public long planned() {
    return planned;
  }

  @Override
  public List<String> notes() {
    return notes;
  }

  @Override
  public boolean hasNext() {
    while (waiting.isEmpty() && (done < range.last() || scenarios.hasNext())) {
      if (done == range.last()) {
        source = sources.apply(scenarios.next());
        done = range.first() - 1;
      }
      int to = Math.min(range.last(), (done / Span.BLOCK + 1) * Span.BLOCK);
      draw(Objects.requireNonNull(source), to);
      done = to;
    }
    return !waiting.isEmpty();
  }

  private void draw(StudySource from, int to) {
    Map<Integer, List<@Nullable Object[]>> byReplicate = new TreeMap<>();
    for (Frames frames : SeenFrames.of(from, done, to)) {
      List<Optional<NamedVector>> columns = types.keySet().stream().map(frames::column).toList();
      for (int j = 0; j < frames.size(); j++) {
        List<@Nullable Object[]> rows =
            byReplicate.computeIfAbsent(frames.replicates()[j], unused -> new ArrayList<>());
        for (int row = frames.starts()[j]; row < frames.starts()[j + 1]; row++) {
          rows.add(cells(columns, row, from.scenario(), frames.replicates()[j]));
        }
        if (!saysReplicate) {
          notes.add(
              "The methods got the seed " + frames.seeds()[j] + "." + SeenFrames.truths(from));
        }
      }
    }
    byReplicate.values().forEach(waiting::addAll);
  }

  private @Nullable Object[] cells(
      List<Optional<NamedVector>> columns, int row, Scenario scenario, int replicate) {
    @Nullable Object[] cells = new Object[columns.size()];
    int i = 0;
    for (Map.Entry<String, PrimitiveTypeName> type : types.entrySet()) {
      Object cell = columns.get(i).map(column -> column.cell(row)).orElse(null);
      boolean fits =
          switch (type.getValue()) {
            case DOUBLE -> cell instanceof Double;
            case BOOLEAN -> cell instanceof Boolean;
            default -> true;
          };
      if (cell != null && !fits) {
        throw new BadInput(
            "the column "
                + Words.quoted(type.getKey())
                + " changes its type in replicate "
                + replicate
                + " of scenario "
                + scenario.id()
                + ", so replay that one by itself");
      }
      cells[i++] =
          cell != null && type.getValue() == PrimitiveTypeName.BINARY ? cell.toString() : cell;
    }
    if (saysReplicate) {
      cells[0] = scenario.id();
      cells[1] = replicate;
    }
    return cells;
  }

  @Override
  public @Nullable Object[] next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return waiting.remove();
  }
}
