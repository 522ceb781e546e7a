package org.metasim.report.describe;

import java.util.List;
import java.util.stream.Stream;
import org.metasim.design.Scenario;
import org.metasim.internal.model.Practice;
import org.metasim.internal.model.Publication;
import org.metasim.internal.model.SelectionRule;
import org.metasim.model.DesignKey;

/** The description's account of selection for publication, and of questionable practices. */
record SelectionText(Prose prose, List<Scenario> scenarios) {
  private static final int MAX_RULES = 12;

  void write() {
    practices();
    if (scenarios.stream().anyMatch(Publication::selects)) {
      selection();
    }
  }

  private <T> Stream<T> values(DesignKey<T> key) {
    return scenarios.stream().flatMap(scenario -> scenario.find(key).stream()).distinct();
  }

  private <T> boolean isChanged(DesignKey<T> key) {
    return values(key).anyMatch(value -> !key.isDefault(value));
  }

  private void practices() {
    List<String> chances =
        values(Practice.PRACTICES)
            .filter(p -> !Practice.PRACTICES.isDefault(p))
            .map(Practice::chances)
            .toList();
    if (chances.isEmpty()) {
      return;
    }
    prose
        .paragraph("Under questionable research practices")
        .cite("Carter, Schönbrodt, Gervais and Hilgard 2019")
        .add(
            ", a study's researcher was moderate or strong with the chances %s, and otherwise honest. Subjects had two outcomes with the correlation 0.2, and an inert moderator with two levels. The researcher reported the first analysis whose pooled t test was positive and significant at 0.05, two-sided. A moderate one tried both outcomes. A strong one also tried each without its outliers (2 or more SDs from the arm's mean), and then those four analyses within each level, given a significant interaction. Failing a success, 6 subjects were added to each arm, up to 3 times (moderate) or 5 (strong), and at last the first outcome was reported. The estimate, its variance and the arms' sizes were those of the reported analysis."
                .formatted(String.join(", or ", chances)));
  }

  private void selection() {
    prose.paragraph(
        "Under selection, a study's chance of publication depended on its p-value, with positive effects as the expected direction. The test was the z test of the estimate over its standard error");
    prose.add(
        isChanged(Publication.TEST) ? ", or Student's t test where the design says so. " : ". ");
    prose.add(
        "An unpublished study was replaced by a wholly new one, with a new true effect, until K were published");
    prose.add(
        isChanged(Publication.K_COUNTS)
            ? "; but where K counts the conducted studies, it was left out. "
            : ". ");
    if (isChanged(Publication.SHARE)) {
      prose.add(
          "Each of the K places was under the rule with a chance equal to the share, settled before its first study. The other places were under "
              + (isChanged(Publication.REST) ? "the rule for the rest. " : "no rule. "));
    }
    prose.add("The true values remained those before selection. The rules were:");
    List<SelectionRule> rules =
        Stream.concat(values(Publication.SELECTION), values(Publication.REST))
            .distinct()
            .filter(rule -> !rule.equals(SelectionRule.NONE))
            .toList();
    rules.stream()
        .limit(MAX_RULES)
        .forEach(
            rule ->
                prose.item(
                    "Under “%s”, a study was published %s."
                        .formatted(rule.words(), rule.account())));
    if (rules.size() > MAX_RULES) {
      prose.item("[Refer to the study file for the other rules.]");
    }
  }
}
