package org.metasim.review.advice;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** A margin that a method misses. */
enum Fault {
  COVERAGE("covers too seldom"),
  BIAS("biased"),
  FAILURES("fails too often"),
  WIDTH("needlessly wide");

  private final String words;

  Fault(String words) {
    this.words = words;
  }

  /**
   * Returns the faults of an estimate with its interval, or of either alone. An interval that has
   * no other fault is too wide if it is so beside an adequate one that was chosen.
   */
  static Set<Fault> of(List<Part> parts, Advice advice) {
    Set<Fault> faults = EnumSet.noneOf(Fault.class);
    for (Part part : parts) {
      for (PointResult point : advice.performance(part.method()).points()) {
        if (point.failures().value() > Margins.FAILURES) {
          faults.add(FAILURES);
        }
        if (point.ownShortfall(part.role(), advice.margins(), 0) > 1) {
          faults.add(part.role() == Part.Role.ESTIMATOR ? BIAS : COVERAGE);
        }
      }
    }
    if (faults.isEmpty() && parts.stream().anyMatch(part -> isTooWide(part, advice))) {
      faults.add(WIDTH);
    }
    return faults;
  }

  private static boolean isTooWide(Part part, Advice advice) {
    double width = advice.performance(part.method()).typicalWidth(0);
    return part.role() == Part.Role.INTERVAL
        && advice
            .choice()
            .filter(choice -> !choice.inadequate().contains(part.target()))
            .map(choice -> advice.performance(choice.analysis().interval(part.target()).method()))
            .filter(chosen -> width > Margins.widthRatio(part.target()) * chosen.typicalWidth(0))
            .isPresent();
  }

  /** Returns the faults in fewer words, for the first screen. */
  static String inBrief(Set<Fault> faults) {
    return faults.stream()
        .map(fault -> fault == COVERAGE ? "low coverage" : fault.words)
        .collect(Collectors.joining(", "));
  }

  static String listed(Set<Fault> faults) {
    return faults.stream().map(fault -> fault.words).collect(Collectors.joining(", "));
  }
}
