package org.metasim.review.input.table;

import static org.metasim.review.input.names.ColumnRole.EFFECT;
import static org.metasim.review.input.names.ColumnRole.OUTCOME;
import static org.metasim.review.input.names.ColumnRole.UNUSED_EFFECT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.metasim.effect.Effect;
import org.metasim.review.input.names.ArmNames;
import org.metasim.review.input.names.ColumnNames;
import org.metasim.review.input.names.ColumnRole;
import org.metasim.review.input.names.FileColumn;
import org.metasim.text.BadInput;
import org.metasim.text.Words;

/**
 * The row that names a grid's columns, the roles that those names and the user give them, and the
 * rows below it.
 *
 * @param position of the row of names in the grid, or −1 if it has no rows
 * @param columns those that have a role, from left to right
 */
public record Header(
    CellGrid grid,
    ReadRequest request,
    int position,
    List<String> names,
    List<FileColumn> columns,
    List<FileRow> rows) {
  public static final int MAX_ROWS_ABOVE = 100;

  /** The search for the names ends after so many cells of a file, since each has a cost. */
  public static final int MAX_CELLS_ABOVE = 20_000;

  /** A row in which this share of the cells are numbers is more likely to be one of data. */
  private static final double MANY_NUMBERS = 0.2;

  public static final Comparator<Header> BY_PLAUSIBILITY =
      Comparator.comparing(Header::isComplete)
          .thenComparing(header -> header.position >= 0 && header.shareOfNumbers() < MANY_NUMBERS)
          .thenComparingLong(Header::knownRoles)
          .thenComparingLong(
              header -> header.names.stream().filter(name -> !name.isEmpty()).count());

  public static Header find(CellGrid grid, ReadRequest request) {
    return find(grid, request, MAX_CELLS_ABOVE);
  }

  /** Returns the first row that names enough columns; or, if none does, the likeliest. */
  public static Header find(CellGrid grid, ReadRequest request, int mostCells) {
    List<FileRow> all = grid.rows();
    Header best = new Header(grid, request, -1, List.of(), List.of(), List.of());
    List<String> above = List.of();
    int left = mostCells;
    for (int i = 0;
        i < Math.min(all.size(), MAX_ROWS_ABOVE + 1) && left > 0 && !best.isComplete();
        i++) {
      List<String> names =
          all.get(i).cells().limit(mostCells).map(StringUtils::normalizeSpace).toList();
      left -= names.size();
      for (List<String> reading : Stream.of(names, underGroups(above, names)).distinct().toList()) {
        Header header =
            new Header(grid, request, i, reading, List.of(), all.subList(i + 1, all.size()))
                .withRoles();
        best = BY_PLAUSIBILITY.compare(header, best) > 0 ? header : best;
      }
      above = names;
    }
    return best;
  }

  /** Joins "Control", which spans several columns of the row above, to the "Mean" below it. */
  private static List<String> underGroups(List<String> groups, List<String> names) {
    List<String> joined = new ArrayList<>();
    Map<String, Long> uses =
        names.stream().collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    String group = "";
    for (int i = 0; i < names.size(); i++) {
      String over = i < groups.size() ? groups.get(i) : "";
      group = over.isEmpty() ? group : over;
      String name = names.get(i);
      boolean ofArm =
          !name.isEmpty()
              && !group.isEmpty()
              && (ArmNames.alone(group + " " + name)
                      .filter(column -> !column.inferred())
                      .isPresent()
                  || (uses.getOrDefault(name, 0L) == 2
                      && ArmNames.alone("control " + name).isPresent()));
      joined.add(ofArm ? group + " " + name : name.isEmpty() ? over : name);
    }
    return joined;
  }

  private Header withRoles() {
    List<FileColumn> assignments = request.assignments();
    List<FileColumn> found = new ArrayList<>();
    for (FileColumn given : assignments) {
      // One column for both limits has the two in each cell.
      boolean bothLimits =
          assignments.stream().filter(other -> other.name().equals(given.name())).count() > 1;
      for (int index : given.name().isEmpty() ? List.<Integer>of() : indicesOf(given.name())) {
        found.add(
            new FileColumn(index, names.get(index), given.role(), given.scale(), "", bothLimits));
      }
    }
    Set<Integer> taken = found.stream().map(FileColumn::index).collect(Collectors.toSet());
    for (FileColumn column : ColumnNames.recognise(names)) {
      boolean replaced = isMapped(column.role());
      if (!taken.contains(column.index()) && (!replaced || column.role() == EFFECT)) {
        found.add(replaced ? column.withRole(UNUSED_EFFECT) : column);
      }
    }
    return with(names, found, rows);
  }

  public Header with(List<String> newNames, List<FileColumn> newColumns, List<FileRow> newRows) {
    List<FileColumn> sorted =
        newColumns.stream().sorted(Comparator.comparingInt(FileColumn::index)).toList();
    return new Header(grid, request, position, newNames, sorted, newRows);
  }

  public Header withRows(List<FileRow> others) {
    return with(names, columns, others);
  }

  /** Returns this table with further columns, whose cells the rows have beside their own. */
  public Header withMore(List<String> more, List<FileRow> longer) {
    return with(Stream.concat(names.stream(), more.stream()).toList(), columns, longer).withRoles();
  }

  public long knownRoles() {
    return columns.stream().map(FileColumn::role).distinct().count();
  }

  private double shareOfNumbers() {
    return names.stream()
        .filter(name -> !name.isEmpty())
        .mapToInt(name -> Double.isNaN(NumberReader.roughly(name)) ? 0 : 1)
        .average()
        .orElse(0);
  }

  /** Returns the positions of the columns with a name, or the position that "#3" gives. */
  public List<Integer> indicesOf(String name) {
    String key = ColumnNames.key(name);
    List<IntPredicate> tests =
        List.of(
            i -> names.get(i).equals(name),
            i -> name.equals("#" + (i + 1)),
            i ->
                !key.isEmpty()
                    && !name.startsWith("#")
                    && ColumnNames.key(names.get(i)).equals(key));
    return tests.stream()
        .map(test -> IntStream.range(0, names.size()).filter(test).boxed().toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** Returns what gives a row's cell under a name, or an empty text if no column has that name. */
  public Function<FileRow, String> cellUnder(String name) {
    List<Integer> found = indicesOf(name);
    return row -> found.isEmpty() ? "" : row.cell(found.get(0));
  }

  /** Returns the one column that an option names, or throws. */
  public FileColumn namedBy(String option, String name) {
    List<Integer> found = indicesOf(name);
    if (found.size() != 1) {
      throw grid.error(
          found.isEmpty()
              ? option + " names " + Words.quoted(name) + ", but the columns are " + listedNames()
              : "several columns are named %s; give %s a position, such as #%d"
                  .formatted(Words.quoted(name), option, found.get(0) + 1));
    }
    return column(found.get(0), OUTCOME);
  }

  public FileColumn column(int index, ColumnRole role) {
    return new FileColumn(index, names.get(index), role, "", true);
  }

  /** Returns whether the user has spoken for one of the roles, or for one that does its job. */
  public boolean isMapped(ColumnRole... roles) {
    return request.assignments().stream()
        .anyMatch(given -> Stream.of(roles).anyMatch(r -> r.replacedBy().contains(given.role())));
  }

  private Stream<String> unknownNames() {
    return request.assignments().stream()
        .map(FileColumn::name)
        .filter(name -> !name.isEmpty() && indicesOf(name).isEmpty());
  }

  /** A row of data can hold "g" and "n" by chance, as a unit and for "no". */
  public boolean isComplete() {
    return named().suffice()
        && unknownNames().findAny().isEmpty()
        && (position == 0
            || !request.columns().isEmpty()
            || shareOfNumbers() < MANY_NUMBERS
            || columns.size() > shareOfNumbers() * names.size());
  }

  /** Returns whether the columns can give the measure. With none named, that is g or d. */
  public boolean suitsRequest() {
    Effect measure = Objects.requireNonNullElse(request.effect(), Effect.G);
    return named().has(request.rawData())
        || columns(EFFECT).stream()
            .anyMatch(c -> c.scale().serves(measure) && !(measure.isSmd() && c.inferred()));
  }

  /** Returns the columns as their names have them, whether or not they hold numbers. */
  public UsableColumns named() {
    return new UsableColumns(this, columns);
  }

  /** Throws the reason why this header is of no use, if there is one. */
  public void check() {
    if (position < 0) {
      throw grid.error("there is nothing in it");
    }
    unknownNames().forEach(name -> namedBy("--columns", name));
    if (!isComplete()) {
      throw named().whatIsLacking();
    }
    // Only positions such as #3 can make a row of numbers pass for a header.
    if (columns.stream().anyMatch(column -> column.name().matches("-?\\d*[.,]\\d+"))) {
      throw grid.error(
          row(), "this row holds numbers; put a row of column names above the studies");
    }
  }

  String listedNames() {
    return Words.listed(
        names.stream().filter(name -> !name.isEmpty()).map(Words::quoted).toList(), 40);
  }

  public BadInput error(String cause) {
    return grid.error(cause);
  }

  public BadInput error(FileRow row, String cause) {
    return grid.error(row, cause);
  }

  public FileRow row() {
    return grid.rows().get(position);
  }

  public List<FileColumn> columns(ColumnRole... roles) {
    return columns.stream().filter(column -> List.of(roles).contains(column.role())).toList();
  }

  /** Returns the positions of the columns that have no role. */
  public IntStream unknownColumns() {
    Set<Integer> known = columns.stream().map(FileColumn::index).collect(Collectors.toSet());
    return IntStream.range(0, names.size()).filter(index -> !known.contains(index));
  }

  /** Returns whether most rows have letters in a column. */
  public boolean isText(int index) {
    return rows.stream()
            .map(row -> row.cell(index))
            .filter(
                cell -> cell.chars().anyMatch(Character::isLetter) && !NumberReader.isMissing(cell))
            .count()
        > rows.size() / 2;
  }
}
