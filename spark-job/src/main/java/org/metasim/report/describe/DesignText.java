package org.metasim.report.describe;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.metasim.design.DesignKeys;
import org.metasim.report.values.DesignPoint;
import org.metasim.report.values.Factor;
import org.metasim.report.values.Factors;
import org.metasim.report.values.Level;
import org.metasim.text.Words;

/** The description's list of the factors and their values. */
record DesignText(Prose prose, List<DesignPoint> design) {
  private static final int MAX_BLOCKS = 20;

  /** A longer run of evenly spaced numbers is given by its ends and its step. */
  private static final int MAX_SPELT_OUT = 6;

  void write(int scenarios) {
    Map<Integer, List<DesignPoint>> blocks =
        design.stream()
            .collect(
                Collectors.groupingBy(DesignPoint::block, LinkedHashMap::new, Collectors.toList()));
    String size = "The design had " + Words.count(scenarios, "scenario");
    if (blocks.size() == 1) {
      prose.paragraph(size + ", from every combination of these values:");
      factors(design);
      return;
    }
    // A data frame makes a block of each scenario.
    if (blocks.size() > MAX_BLOCKS || blocks.size() == design.size()) {
      prose.paragraph(size + ", which combined these values [say how]:");
      factors(design);
      return;
    }
    prose.paragraph(
        "%s in %s, each with every combination of its values.%s"
            .formatted(
                size,
                Words.count(blocks.size(), "block"),
                design.size() > scenarios ? " A scenario that occurs twice was run once." : ""));
    for (List<DesignPoint> block : blocks.values()) {
      DesignPoint first = block.get(0);
      prose.paragraph(
          "Block %d%s:"
              .formatted(first.block(), first.label().isEmpty() ? "" : " (" + first.label() + ")"));
      factors(block);
    }
  }

  private void factors(List<DesignPoint> block) {
    for (Factor factor : Factors.of(block)) {
      if (block.stream().anyMatch(factor::isWorthSayingIn)) {
        List<DesignPoint> having = block.stream().filter(factor::isChosenIn).toList();
        String models =
            having.size() == block.size()
                ? ""
                : " (for "
                    + Words.series(
                        having.stream()
                            .map(
                                p ->
                                    p.scenario()
                                        .find(DesignKeys.GENERATOR)
                                        .orElse(p.scenario().effect().words()))
                            .distinct()
                            .toList())
                    + ")";
        prose.item(factor.title() + models + ": " + values(factor, factor.levels(having)) + ".");
      }
    }
  }

  private static String values(Factor factor, List<Level> levels) {
    if (levels.size() > MAX_SPELT_OUT
        && Level.areNumbers(levels)
        && levels.stream().allMatch(l -> l.equals(Level.of(l.position())))) {
      List<BigDecimal> steps =
          IntStream.range(1, levels.size())
              .mapToObj(
                  i ->
                      new BigDecimal(levels.get(i).code())
                          .subtract(new BigDecimal(levels.get(i - 1).code()))
                          .stripTrailingZeros())
              .distinct()
              .toList();
      if (steps.size() == 1) {
        return "%s to %s in steps of %s"
            .formatted(
                levels.get(0).words(),
                levels.get(levels.size() - 1).words(),
                steps.get(0).toPlainString());
      }
    }
    return Words.series(
        levels.stream()
            .map(
                level ->
                    !factor.isUsers() && isPattern(level)
                        ? "(" + level.words() + ")"
                        : level.words())
            .toList());
  }

  /** A pattern's items are parted by commas that are not within the brackets of a random size. */
  private static boolean isPattern(Level level) {
    return level.words().replaceAll("\\([^)]*\\)", "").contains(", ");
  }
}
