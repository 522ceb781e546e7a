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
import static org.metasim.review.input.table.NumberReader.roughly;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.metasim.effect.Effect;
import org.metasim.review.input.names.ColumnRole;
import org.metasim.review.input.names.FileColumn;
import org.metasim.review.input.names.RawData;
import org.metasim.review.input.names.Scale;
import org.metasim.review.input.table.FileRow;
import org.metasim.review.input.table.Need;
import org.metasim.review.input.table.NumberReader;
import org.metasim.review.input.table.ReadRequest;
import org.metasim.review.input.table.UsableColumns;

/** Picks a column of ready-made effects, and the precision and the sizes that belong to it. */
public record ReadyMadeColumns(UsableColumns usable) {

  /** Returns the columns of effects, the best first. One that is nearly empty comes late. */
  public List<FileColumn> ranked() {
    Effect wanted = usable.request().effect();
    Map<FileColumn, Long> filled = new HashMap<>();
    usable
        .all(EFFECT)
        .forEach(
            c ->
                filled.put(
                    c,
                    usable.rows().stream()
                        .limit(1000)
                        .filter(row -> !NumberReader.isMissing(row.cell(c)))
                        .count()));
    long enough = Math.max(2, filled.values().stream().max(Long::compare).orElse(0L) / 5);
    return usable.all(EFFECT).stream()
        .sorted(
            Comparator.comparing(
                    (FileColumn column) -> wanted != null && !column.scale().serves(wanted))
                .thenComparing(column -> filled.getOrDefault(column, 0L) < enough)
                .thenComparingInt(this::rank)
                .thenComparing(ReadyMadeColumns::isAdjusted))
        .toList();
  }

  private int rank(FileColumn column) {
    ReadRequest request = usable.request();
    Scale scale = column.scale();
    List<Scale> order = List.of(Scale.values());
    int last = order.size();
    if (scale == Scale.UNSTATED && column.inferred()) {
      return last;
    }
    if (request.wants(Effect.D) && (scale == Scale.G || scale == Scale.D)) {
      return order.indexOf(scale == Scale.D ? Scale.G : Scale.D);
    }
    boolean named = !scale.isSmd() && request.wants(scale.defaultMeasure());
    return order.indexOf(scale) - (named && scale != Scale.UNSTATED ? last : 0);
  }

  private static boolean isAdjusted(FileColumn column) {
    return column.key().matches(".+" + Scale.ADJUSTED);
  }

  /** Returns the best column whose variances are given, or follow from the sizes. */
  Optional<FileColumn> best() {
    List<FileColumn> ranked = ranked();
    return ranked.stream()
        .filter(column -> sizesSuffice(column) || !precision(column).ways().isEmpty())
        .findFirst()
        .map(
            first ->
                usable.only(
                    ranked.stream()
                        .filter(c -> rank(c) == rank(first) && isAdjusted(c) == isAdjusted(first))
                        .toList()));
  }

  private boolean sizesSuffice(FileColumn effect) {
    boolean total = usable.has(ColumnRole.N);
    if (effect.scale() == Scale.UNSTATED
        && !usable.header().isMapped(EFFECT)
        && effect.inferred()) {
      return false;
    }
    if (effect.scale().isSmd() || effect.scale() == Scale.UNSTATED) {
      return total || usable.hasArmSizes();
    }
    return total && effect.scale().analysed() == Scale.FISHER_Z;
  }

  /** Returns the ways to an effect's variance: itself, the standard error, or the limits. */
  public Need precision(FileColumn effect) {
    List<List<FileColumn>> ways = new ArrayList<>();
    List<FileColumn> direct = belongingTo(effect, List.of(V, SE));
    for (ColumnRole role : effect.scale() == Scale.O_MINUS_E ? List.of(V) : List.of(V, SE)) {
      List<FileColumn> found = direct.stream().filter(column -> column.role() == role).toList();
      if (ways.isEmpty() ? !found.isEmpty() : found.size() == 1) {
        ways.add(List.of(usable.only(found)));
      }
    }
    // The standard error of a ratio may be that of its logarithm or not. Limits leave no doubt.
    boolean limitsFirst =
        effect.scale().isRatio() && direct.stream().noneMatch(ReadyMadeColumns::isOfLogs);
    limits(effect).ifPresent(limits -> ways.add(limitsFirst ? 0 : ways.size(), limits));
    // A rounded p-value is the poorest way, so it serves only a file that has no other.
    boolean alone = !usable.hasPrecision() && !sizesSuffice(effect) && !usable.has(RawData.COUNTS);
    List<FileColumn> p =
        alone || usable.header().isMapped(P) ? belongingTo(effect, List.of(P)) : List.of();
    if (p.size() == 1 && effect.scale() != Scale.O_MINUS_E) {
      ways.add(p);
    }
    return new Need(ways);
  }

  /** Returns whether the name of a variance or standard error says that it is of logarithms. */
  public static boolean isOfLogs(FileColumn precision) {
    return Scale.named(precision.owner())
        .filter(scale -> !scale.isRatio() && scale.asRatio().isPresent())
        .isPresent();
  }

  /** Returns the lower limit and the upper one. */
  Optional<List<FileColumn>> limits(FileColumn effect) {
    List<FileColumn> lower = belongingTo(effect, List.of(LOWER));
    List<FileColumn> upper = belongingTo(effect, List.of(UPPER));
    return lower.size() == 1 && upper.size() == 1 && effect.scale() != Scale.O_MINUS_E
        ? Optional.of(List.of(lower.get(0), upper.get(0)))
        : Optional.empty();
  }

  /** Among several effects, a column belongs to the one it names, or else to the one before it. */
  private List<FileColumn> belongingTo(FileColumn effect, List<ColumnRole> roles) {
    List<FileColumn> candidates =
        usable.all().stream()
            .filter(column -> roles.contains(column.role()) && mayBelongTo(effect, column))
            .toList();
    List<FileColumn> rivals = rivals(effect);
    if (rivals.size() == 1 || (usable.header().isMapped(roles.get(0)) && candidates.size() == 1)) {
      return candidates;
    }
    List<FileColumn> exact =
        candidates.stream().filter(column -> column.owner().equals(effect.key())).toList();
    List<FileColumn> named =
        rivals.stream().anyMatch(ReadyMadeColumns::isAdjusted)
            ? exact
            : candidates.stream().filter(column -> names(column, effect)).toList();
    List<FileColumn> plain =
        candidates.stream()
            .filter(column -> rivals.stream().noneMatch(rival -> names(column, rival)))
            .toList();
    if (!named.isEmpty() || plain.isEmpty()) {
      return named;
    }
    FileColumn first = plain.get(0);
    if (first.index() < rivals.get(0).index() && roles.contains(V)) {
      throw usable.error(
          "it is unclear whether %s belongs to %s; name its %s, as in --columns '%s=#%d'"
              .formatted(first, effect, first.role(), first.role(), first.index() + 1));
    }
    int next =
        rivals.stream()
            .mapToInt(FileColumn::index)
            .filter(index -> index > effect.index())
            .min()
            .orElse(Integer.MAX_VALUE);
    return plain.stream().filter(c -> c.index() > effect.index() && c.index() < next).toList();
  }

  /** Returns the effect and its rivals. Beside g, a column such as r or z is taken for no rival. */
  private List<FileColumn> rivals(FileColumn effect) {
    boolean sure =
        effect.scale().isSmd() || (effect.scale() == Scale.UNSTATED && !effect.inferred());
    return usable.header().columns(EFFECT, ColumnRole.UNUSED_EFFECT).stream()
        .filter(
            column ->
                column.index() == effect.index()
                    || !(sure && column.inferred() && column.scale() != Scale.UNSTATED))
        .toList();
  }

  private static boolean names(FileColumn precision, FileColumn effect) {
    Optional<Scale> owner = Scale.named(precision.owner());
    Optional<Scale> own = Scale.named(effect.name());
    if (owner.isEmpty() || own.isEmpty()) {
      return false;
    }
    return owner.equals(own)
        || (own.get().isRatio() && owner.get() == own.get().analysed())
        || (own.get() == Scale.G && owner.get() == Scale.D && effect.key().endsWith("d"));
  }

  private static boolean mayBelongTo(FileColumn effect, FileColumn precision) {
    Scale owner = Scale.named(precision.owner()).orElse(Scale.UNSTATED);
    Scale own = effect.scale();
    return owner == Scale.UNSTATED
        || own == Scale.UNSTATED
        || owner == own
        || names(precision, effect)
        || (owner.isSmd() && own.isSmd() && (owner == Scale.SMD || own == Scale.SMD));
  }

  /** Keeps the given ways, unless the sizes give the variance of g or z better than limits do. */
  Need orSizes(FileColumn effect, Need given, Effect measure) {
    List<List<FileColumn>> limits = given.ways().stream().filter(way -> way.size() == 2).toList();
    boolean sized =
        measure.isSmd() ? usable.hasArmSizes() : measure == Effect.FISHER_Z && usable.has(N);
    boolean ofR = effect.scale() == Scale.R;
    if (sized && (ofR || limits.equals(given.ways())) && !usable.header().isMapped(LOWER)) {
      return new Need(List.of());
    }
    // The variance of r is not that of its z.
    return ofR ? new Need(limits) : given;
  }

  /** Sizes that only some methods need cost no study its place, unless they are those of g. */
  Need sizes(FileColumn effect, Need precision, Effect measure) {
    boolean needed =
        precision.ways().isEmpty() || ReadyMadeEffects.converts(effect.scale(), measure);
    List<List<FileColumn>> ways = new ArrayList<>();
    if (measure.hasArms() && usable.hasArmSizes() && (measure.isSmd() || !needed)) {
      FileColumn treatment = usable.one(N_T);
      FileColumn control = usable.one(N_C);
      boolean sure = measure.isSmd() && !treatment.inferred() && !control.inferred();
      if (needed
          || sure
          || everyStudy(
              effect, row -> RowValues.areArms(roughly(row, treatment), roughly(row, control)))) {
        ways.add(List.of(treatment, control));
      }
    }
    if (usable.has(N) && (measure.isSmd() || measure == Effect.FISHER_Z)) {
      List<FileColumn> totals = usable.all(N);
      if (usable.header().isMapped(N) || (needed && ways.isEmpty())) {
        ways.add(List.of(usable.one(N)));
      } else if (totals.size() == 1
          && (needed
              || (!measure.isSmd()
                  && everyStudy(effect, row -> roughly(row, totals.get(0)) >= 4)))) {
        ways.add(totals);
      }
    }
    return new Need(ways);
  }

  private boolean everyStudy(FileColumn effect, Predicate<FileRow> test) {
    return usable.rows().stream()
        .filter(row -> !NumberReader.isMissing(row.cell(effect)))
        .allMatch(test);
  }
}
