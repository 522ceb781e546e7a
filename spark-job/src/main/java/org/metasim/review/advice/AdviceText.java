package org.metasim.review.advice;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.metasim.design.Decimals;
import org.metasim.design.Scenario;
import org.metasim.effect.Effect;
import org.metasim.internal.method.Target;
import org.metasim.method.MethodId;
import org.metasim.method.Procedure;
import org.metasim.review.advice.RecommendationRule.Choice;
import org.metasim.review.analysis.Headline;
import org.metasim.review.analysis.HeadlineText;
import org.metasim.review.analysis.MethodWords;
import org.metasim.review.analysis.Prose;
import org.metasim.text.Numbers;
import org.metasim.text.Words;

/** The first screen of the advice. */
public final class AdviceText {
  static final List<Target> IN_REPORTS = List.of(Target.DELTA, Target.TAU2, Target.PREDICTION);

  private static final Pattern SOME_SCENARIOS = Pattern.compile("([\\d,]*\\d|[Ss]ome) scenarios?");

  private final Advice advice;
  private final PrintWriter out;

  public AdviceText(Advice advice, PrintWriter out) {
    this.advice = advice;
    this.out = out;
  }

  public void print() {
    out.println();
    advice
        .choice()
        .ifPresentOrElse(
            this::printChoice,
            () ->
                Prose.print(
                    "No analysis is adequate: the methods that were tried give no whole analysis on your studies. --details says which of them fail.",
                    out));
    out.println();
    new UsualChoicesText(advice, out).print();
    advice.choice().ifPresent(this::printForMethodsSection);
    out.println();
    Prose.print(
        ("The simulation assumes independent studies, normal true effects and no publication bias. "
                + bound()
                + String.join(" ", advice.design().caveats()))
            .strip(),
        out);
  }

  private void printChoice(Choice choice) {
    List<Target> inadequate = inOrder(choice.inadequate());
    Prose.print(
        inadequate.isEmpty()
            ? "Recommended analysis"
            : inadequate.size() == IN_REPORTS.size()
                ? "No analysis is adequate for these studies. This one comes nearest:"
                : "No analysis is adequate in every part. This one is, except for "
                    + inWords(inadequate)
                    + ":",
        out);
    new HeadlineText(advice.findings(), out).print(advice.headline(choice.analysis()));
    List<String> remarks = new ArrayList<>();
    if (!choice.analysis().published()) {
      remarks.add("It " + unpublished(choice, "your") + ".");
    }
    if (!advice.closeCalls().isEmpty()) {
      remarks.add(unsettled(choice, advice.closeCalls().get(0).otherwise()));
    }
    if (!remarks.isEmpty()) {
      Prose.print(String.join(" ", remarks), out);
    }
    if (!inadequate.isEmpty()) {
      new ShortfallText(advice, out).print(choice.analysis(), inadequate);
    }
  }

  /** Says where τ² ends, if its bound ends it. */
  private String bound() {
    PlausibleValues values = advice.values();
    if (!values.isBounded()) {
      return "";
    }
    String why =
        values.tau2().last().compareTo(values.tau2Estimate()) == 0
            ? "your own estimate, which is already beyond the bound"
            : advice.request().maxTau2() != null
                ? "as you asked"
                : "since more is seldom credible for the " + advice.findings().data().effectName();
    return "It takes τ² no higher than %s, %s. Your studies alone would allow more; --max-tau2 moves the bound. "
        .formatted(Decimals.text(values.tau2().last()), why);
  }

  private String unpublished(Choice choice, String whose) {
    boolean users =
        choice.analysis().parts().stream()
            .anyMatch(part -> Origin.of(advice.procedure(part.method())) == Origin.USER);
    return "uses %s, since no analysis that was tried from published methods alone %s"
        .formatted(
            users
                ? "a method of " + whose + " own"
                : "a method that is metasim's own and unpublished",
            choice.inadequate().isEmpty() ? "is adequate" : "comes as near");
  }

  private String unsettled(Choice choice, Choice otherwise) {
    List<Part> own = choice.analysis().parts();
    List<String> others = new ArrayList<>();
    WholeAnalysis other = otherwise.analysis();
    if (!own.contains(Part.estimator(other.tau2Estimator()))) {
      others.add("the " + MethodWords.tau2Estimator(advice.procedure(other.tau2Estimator())));
    }
    for (Target estimand : IN_REPORTS) {
      if (others.isEmpty() && !own.contains(other.interval(estimand))) {
        others.add("the " + intervalWords(other.interval(estimand).method()));
      }
    }
    return "This is a close call: a figure lies within Monte Carlo error of its margin, so another seed could %s. %s"
        .formatted(
            others.isEmpty() ? "give another verdict" : "choose " + others.get(0),
            advice.request().replicates() == null
                ? "A large --replicates may settle it."
                : "Without --replicates, advise adds replicates where they are needed.");
  }

  private String intervalWords(MethodId method) {
    Procedure interval = advice.procedure(method);
    if (method.target().equals(Target.TAU2)) {
      return MethodWords.tau2Interval(interval);
    }
    return method.target().equals(Target.DELTA)
        ? MethodWords.delta(interval)
        : MethodWords.prediction(interval);
  }

  private void printForMethodsSection(Choice choice) {
    WholeAnalysis analysis = choice.analysis();
    Headline headline = advice.headline(analysis);
    List<Target> inadequate = inOrder(choice.inadequate());
    String margins =
        "preset margins for bias, width and coverage (at least %s)"
            .formatted(Numbers.level(advice.margins().leastCoverage()));
    String verdict =
        inadequate.isEmpty()
            ? "it was the most conventional analysis that met " + margins
            : "no analysis met %s, and this one came nearest but missed them for %s"
                .formatted(margins, inWords(inadequate));
    out.println();
    out.println("For your methods section");
    Prose.print(
        "  ",
        ("We fitted a random-effects model, using the %s of the between-study variance with the %s,"
                + " the %s, and the %s. We chose it by simulating meta-analyses with the %s of our"
                + " %s studies in metasim, across the plausible values of the overall effect and the"
                + " between-study variance%s: %s.%s")
            .formatted(
                MethodWords.tau2Estimator(headline.tau2().procedure()),
                intervalWords(analysis.tau2Interval()),
                intervalWords(analysis.deltaInterval()),
                intervalWords(analysis.prediction()),
                advice.design().features(),
                Words.number(advice.findings().data().studies().count()),
                advice.values().isBounded()
                    ? " (up to " + Decimals.text(advice.values().tau2().last()) + ")"
                    : "",
                verdict,
                analysis.published() ? "" : " It " + unpublished(choice, "our") + "."),
        out);
  }

  private static List<Target> inOrder(Set<Target> estimands) {
    return IN_REPORTS.stream().filter(estimands::contains).toList();
  }

  static String inWords(List<Target> estimands) {
    return Words.series(
        estimands.stream()
            .map(each -> each.equals(Target.PREDICTION) ? "the prediction interval" : each.words())
            .toList());
  }

  /** Returns what the model and the chosen methods warn of, over the grid. */
  public static List<String> warnings(Advice advice) {
    List<Scenario> scenarios = advice.values().scenarios(advice.design());
    return Stream.concat(
            advice.atEstimates().model().warnings(scenarios).stream(),
            advice.choice().stream()
                .flatMap(choice -> choice.analysis().parts().stream())
                .flatMap(part -> advice.procedure(part.method()).lineage().stream())
                .flatMap(method -> method.warnings(scenarios).stream()))
        // The columns of a simulation's results are not among those of the advice.
        .map(warning -> warning.replaceFirst(" The column \\w+ .*", ""))
        .map(warning -> SOME_SCENARIOS.matcher(warning).replaceAll(AdviceText::someReviews))
        .map(warning -> warning + remedy(warning, advice.design().measure()))
        .distinct()
        .toList();
  }

  /** A reviewer wrote no scenarios. */
  private static String someReviews(MatchResult found) {
    return (found.group().startsWith("S") ? "Some" : "some") + " of the simulated reviews";
  }

  /** Suggests the odds, where a model has to keep a risk from 0 to 1. */
  private static String remedy(String warning, Effect measure) {
    if (!warning.contains(" is capped at 1") && !warning.contains(" is clipped to ")) {
      return "";
    }
    return measure.isProportion()
        ? " The logit has no such limit, so consider it: --effect logit."
        : " The odds ratio has no such limit, so consider it: --effect log-or.";
  }
}
