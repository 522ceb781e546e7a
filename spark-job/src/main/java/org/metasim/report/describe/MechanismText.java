package org.metasim.report.describe;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.metasim.design.DesignKeys;
import org.metasim.design.Scenario;
import org.metasim.design.SizeRule;
import org.metasim.design.TrueEffects;
import org.metasim.model.Model;
import org.metasim.model.Models;
import org.metasim.report.values.DesignPoint;

/** The description's account of the built-in models in a design, and of what they share. */
record MechanismText(Prose prose, List<DesignPoint> design) {
  void write() {
    trueEffects();
    models();
    laws();
    sizes();
    new SelectionText(prose, design.stream().map(DesignPoint::scenario).toList()).write();
    if (any(scenario -> scenario.iSquared().isPresent())) {
      prose
          .paragraph("Where heterogeneity was given as I²")
          .cite("Higgins and Thompson 2002")
          .add(
              ", τ² was I²/(1 − I²) times the typical within-study variance, which was computed from the studies' variances at the true values and, for random sizes, at the mean size"
                  + (design.stream().flatMap(DesignPoint::laws).findAny().isPresent()
                      ? ", with a law at its median."
                      : "."));
    }
  }

  private boolean any(Predicate<Scenario> test) {
    return design.stream().map(DesignPoint::scenario).anyMatch(test);
  }

  private void trueEffects() {
    prose.paragraph(
        "Each replicate was a meta-analysis of K independent studies, whose true effects had mean δ and variance τ²");
    if (!any(scenario -> !scenario.trueEffects().equals(TrueEffects.NORMAL))) {
      prose.add(" and were normally distributed.");
      return;
    }
    prose.add(". Their distribution was normal unless the design below names another.");
    if (any(scenario -> scenario.trueEffects() instanceof TrueEffects.StudentT)) {
      prose.add(
          " Student's t distribution, on the given degrees of freedom (df), was shifted and scaled to that mean and variance.");
    }
    if (any(scenario -> scenario.trueEffects() instanceof TrueEffects.Skewed)) {
      prose.add(
          " A given skewness came from a gamma distribution, shifted and scaled to that mean and variance, and mirrored if the skewness was negative.");
    }
  }

  /** Gives each model a paragraph, in its own words. */
  private void models() {
    design.stream()
        .map(DesignPoint::scenario)
        .collect(Collectors.groupingBy(Scenario::effect, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (effect, scenarios) -> {
              Model model = Models.of(effect);
              boolean isNamedAfterSomeone = Character.isUpperCase(effect.words().charAt(0));
              prose.paragraph((isNamedAfterSomeone ? "For " : "For the ") + effect.words());
              if (!model.source().isEmpty()) {
                prose.cite(model.source());
              }
              prose.add(", " + model.account(scenarios));
            });
  }

  private void laws() {
    List<String> accounts =
        design.stream()
            .flatMap(DesignPoint::laws)
            .map(law -> law.kind().account())
            .distinct()
            .toList();
    if (!accounts.isEmpty()) {
      prose.paragraph(
          "A value that is given as a law was drawn afresh for each study, independently of all else. "
              + String.join(" ", accounts));
    }
  }

  /** Returns the distinct rules of sizes, with the parts of a mix beside the mix. */
  private Stream<SizeRule> sizeRules() {
    return design.stream()
        .flatMap(point -> point.scenario().find(DesignKeys.SIZES).stream())
        .distinct()
        .flatMap(List::stream)
        .flatMap(
            rule ->
                rule instanceof SizeRule.Mix mix
                    ? Stream.concat(Stream.of(rule), mix.parts().stream())
                    : Stream.of(rule));
  }

  private boolean anySize(Class<? extends SizeRule> kind) {
    return sizeRules().anyMatch(kind::isInstance);
  }

  private void sizes() {
    StringBuilder text = new StringBuilder();
    if (any(
        s ->
            s.effect().comparesArms()
                && !s.sizes().isPerArm()
                && !(s.sizes().rule(0) instanceof SizeRule.Explicit))) {
      text.append(
          "Of a study's n subjects, (1 − q)n, rounded up, were in the treatment arm and the rest in the control arm. ");
    }
    if (anySize(SizeRule.Explicit.class)) {
      text.append("A size such as 10+12 gives the treatment arm and the control arm. ");
    }
    if (design.stream().anyMatch(DesignPoint::hasPattern)) {
      text.append(
          "Values in parentheses are a pattern, which was repeated over the studies until there were K. ");
    }
    if (any(Scenario::hasRandomSizes)) {
      text.append(
          "Random sizes were drawn afresh for each study of each replicate, independently of its effect. ");
    }
    if (anySize(SizeRule.Uniform.class)) {
      text.append("In a range of sizes, all were equally likely. ");
    }
    if (anySize(SizeRule.Normal.class)) {
      text.append(
          "A size with a standard deviation (SD) was a rounded normal draw, repeated while it was too small. ");
    }
    sizeRules()
        .map(rule -> rule instanceof SizeRule.Drawn drawn ? drawn.law().account() + " " : "")
        .distinct()
        .forEach(text::append);
    if (anySize(SizeRule.Drawn.class)) {
      text.append("Such a size was rounded, and drawn again while outside its limits. ");
    }
    if (anySize(SizeRule.Empirical.class)) {
      text.append("An empirical size was one of its list, each equally likely. ");
    }
    if (anySize(SizeRule.Mix.class)) {
      text.append("Alternatives joined by “or” were equally likely. ");
    }
    if (!text.isEmpty()) {
      prose.paragraph(text.toString().strip());
    }
  }
}
