package org.metasim.report.describe;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.metasim.method.MethodId;
import org.metasim.report.values.DesignPoint;
import org.metasim.report.values.Losses;
import org.metasim.report.values.MethodGlossary;
import org.metasim.results.Manifest;
import org.metasim.text.Numbers;
import org.metasim.text.Words;

/**
 * The description's account of failed replicates and dropped studies. It says only what happened.
 */
record FailureText(Prose prose, Losses losses, Manifest manifest, List<DesignPoint> design) {
  private static final int MAX_FAILING = 12;
  private static final int MAX_NAMED = 8;
  private static final int MAX_REASONS = 3;

  void write() {
    prose.heading("Failures");
    losses.neverAnswered().ifPresent(prose::paragraph);
    if (losses.failing().isEmpty()) {
      prose.paragraph("No method failed in any replicate.");
    } else {
      failures();
    }
    losses.warnings().ifPresent(prose::paragraph);
    losses.dropped(design).ifPresent(prose::paragraph);
  }

  private void failures() {
    prose.paragraph(
        "A replicate in which a method gave no answer was not drawn again. It was left out of that method's measures, and of any comparison with it. These methods failed, each as often as stated:");
    // Where a replicate has too few studies, many methods fail alike, and share one item.
    Map<String, List<String>> namesByAccount = new LinkedHashMap<>();
    for (Losses.FailingMethod method : losses.failing()) {
      namesByAccount
          .computeIfAbsent(account(method), a -> new ArrayList<>())
          .add(method.id().name());
    }
    namesByAccount.entrySet().stream()
        .limit(MAX_FAILING)
        .forEach(alike -> prose.item(someOf(alike.getValue()) + alike.getKey()));
    int others = namesByAccount.values().stream().skip(MAX_FAILING).mapToInt(List::size).sum();
    if (others > 0) {
      prose.item(
          "%s, none in a greater share of a scenario's replicates."
              .formatted(Words.count(others, "other method")));
    }
  }

  private static String someOf(List<String> names) {
    return names.size() <= MAX_NAMED
        ? Words.series(names)
        : String.join(", ", names.subList(0, MAX_NAMED))
            + " and "
            + Words.count(names.size() - MAX_NAMED, "other method");
  }

  /** Returns what follows a failing method's name: how often it failed, and most often why. */
  private String account(Losses.FailingMethod method) {
    MethodId id = method.id();
    String reasons =
        manifest.failures().stream()
            .filter(f -> f.estimand().equals(id.target().key()) && f.method().equals(id.name()))
            .sorted(Comparator.comparingLong(Manifest.Failures::count).reversed())
            .map(Manifest.Failures::reason)
            .limit(MAX_REASONS)
            .collect(Collectors.joining("; "));
    return " for %s: %s, in %s of %s; at worst, %s of a scenario's replicates (%s)."
        .formatted(
            id.target().symbol(),
            Words.count(method.replicates(), "replicate"),
            Words.number(method.scenarios()),
            Words.count(method.scenariosRun(), "scenario"),
            Numbers.percent(method.greatestShare()),
            MethodGlossary.typeset(reasons));
  }
}
