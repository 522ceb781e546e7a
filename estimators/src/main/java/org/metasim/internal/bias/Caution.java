package org.metasim.internal.bias;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.metasim.design.Scenario;
import org.metasim.method.Cost;
import org.metasim.method.Method;
import org.metasim.method.NamedMethod;
import org.metasim.model.Conditions;
import org.metasim.model.Models;

/** One of {@code plan}'s warnings. Every method that rests on it inherits it. */
final class Caution extends NamedMethod {
  static final Caution OF_TWO_STUDIES =
      new Caution(
          "two studies",
          scenario -> scenario.k() < 3,
          "Most corrections and tests for publication bias will fail where k is 2: they need 3"
              + " studies.");

  static final Caution OF_A_LINE =
      new Caution(
          "equal sizes",
          Caution::hasEqualSizes,
          "In some scenarios all studies have one size. The methods that relate effects to"
              + " precision, such as PET, PEESE and EGGER, then fail, or mislead where a study's"
              + " standard error depends on its effect. Give a pattern of sizes, or random ones.",
          OF_TWO_STUDIES);

  private final Predicate<Conditions> applies;
  private final String warning;
  private final List<Method> others;

  Caution(String name, Predicate<Conditions> applies, String warning, Method... others) {
    super(name, "", "", Cost.NONE);
    this.applies = applies;
    this.warning = warning;
    this.others = List.of(others);
  }

  @Override
  public List<Method> restsOn() {
    return others;
  }

  @Override
  public List<String> warnings(List<? extends Conditions> scenarios) {
    return scenarios.stream().anyMatch(applies) ? List.of(warning) : List.of();
  }

  /** Returns the variances that a scenario's studies are planned to have. */
  static DoubleStream variances(Conditions scenario) {
    return scenario.typicalStudies().stream()
        .mapToDouble(Models.of(scenario.effect())::typicalVariance);
  }

  private static boolean hasEqualSizes(Conditions conditions) {
    return conditions instanceof Scenario scenario
        && !scenario.hasRandomSizes()
        && variances(scenario).distinct().count() == 1;
  }
}
