package org.metasim.review.advice;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.metasim.catalogue.Catalogue;
import org.metasim.effect.Studies;
import org.metasim.internal.method.Target;
import org.metasim.method.MethodId;
import org.metasim.method.Procedure;
import org.metasim.review.advice.CloseCalls.CloseCall;
import org.metasim.review.advice.CloseCalls.Doubt;
import org.metasim.review.advice.GridSimulation.Cell;
import org.metasim.review.advice.GridSimulation.Job;
import org.metasim.review.analysis.Companions;
import org.metasim.review.analysis.Findings;
import org.metasim.text.BadInput;

/**
 * Works out the advice. It takes a first look at every method, and then adds replicates, and values
 * to the grid, until the choice is settled and its intervals lie within the grid.
 */
public final class Adviser {
  /**
   * What the user asked for.
   *
   * @param replicates a fixed number at each point, or null to add them until the choice is settled
   * @param reserve sets of slow methods, each tried only if none so far is adequate for δ
   * @param maxTau2 the top of the grid, or null for what is credible for the measure
   */
  public record Request(
      List<Procedure> methods,
      List<List<Procedure>> reserve,
      Catalogue catalogue,
      long seed,
      @Nullable Integer replicates,
      @Nullable Double maxTau2) {}

  /** A share of failures that is far beyond the margin. */
  private static final double HOPELESS = 5 * Margins.FAILURES;

  private final Findings findings;
  private final ReviewDesign design;
  private final Request request;
  private final AdviceProgress progress;
  private final Margins margins;
  private final List<Procedure> usual;
  private final GridSimulation simulation;
  private final ReplicateBudget budget;
  private List<Procedure> candidates;
  private PlausibleValues values;
  private List<GridPoint> grid;

  public Adviser(Findings findings, ReviewDesign design, Request request, AdviceProgress progress) {
    this.findings = findings;
    this.design = design;
    this.request = request;
    this.progress = progress;
    Catalogue catalogue = request.catalogue();
    Studies studies = findings.data().studies();
    double level = findings.analysis().level();
    margins = new Margins(level);
    candidates = Candidates.completed(request.methods(), findings, catalogue);
    usual = Candidates.completed(Candidates.usualChoices(catalogue), findings, catalogue);
    double maxTau2 = request.maxTau2() != null ? request.maxTau2() : CredibleTau2.of(studies);
    values = inRange(() -> PlausibleValues.of(studies, level, design, maxTau2));
    grid = gridOf(design, values, findings);
    simulation = new GridSimulation(request.seed(), level, catalogue);
    List<MethodId> all =
        idsOf(Stream.concat(Stream.of(candidates, usual), request.reserve().stream()));
    SimulationCost cost =
        new SimulationCost(
            all, design.at(values.tau2Estimate(), values.deltaEstimate()), catalogue);
    budget = new ReplicateBudget(cost, idsOf(Stream.of(candidates, usual)), grid.size());
  }

  private static List<MethodId> idsOf(Stream<List<Procedure>> lists) {
    return lists.flatMap(List::stream).map(Procedure::id).distinct().toList();
  }

  private List<MethodId> simulated() {
    return idsOf(Stream.of(candidates, usual));
  }

  private static List<GridPoint> gridOf(
      ReviewDesign design, PlausibleValues values, Findings findings) {
    return inRange(() -> values.scenarios(design)).stream()
        .map(scenario -> GridPoint.of(scenario, findings.data().studies()))
        .toList();
  }

  private static <T> T inRange(Supplier<T> usesTheDesign) {
    try {
      return usesTheDesign.get();
    } catch (IllegalArgumentException e) {
      throw new BadInput(
          "these studies leave values plausible that are too extreme to simulate (%s), so they are too few or too far apart for advice, unless you bound tau2, as in --max-tau2 1"
              .formatted(e.getMessage()),
          e);
    }
  }

  public Advice advise() {
    CloseCalls calls =
        settle(
            "Simulating %d methods at %d pairs of true values"
                .formatted(simulated().size(), grid.size()));
    for (List<Procedure> slow : request.reserve()) {
      if ((calls == null || calls.choice().inadequate().contains(Target.DELTA))
          && !findings.resultOf(slow.get(0)).failed()
          && budget.takeOn(idsOf(Stream.of(slow)), grid.size())) {
        candidates =
            Stream.concat(candidates.stream(), slow.stream())
                .distinct()
                .sorted(Comparator.comparing(method -> method.id().target()))
                .toList();
        calls = settle("Trying likelihoods of the counts, which are slow");
        // Likelihoods of counts fail on much the same tables, so the others would be no better.
        if (simulation.performance(slow.get(0).id(), grid).failureRate() > HOPELESS) {
          break;
        }
      }
    }
    progress.finish();
    Map<MethodId, Performance> performances = new LinkedHashMap<>();
    simulated().forEach(id -> performances.put(id, simulation.performance(id, grid)));
    return new Advice(
        findings,
        design,
        request,
        values,
        candidates,
        performances,
        calls == null ? null : calls.choice(),
        calls == null ? List.of() : calls.find(doubt -> true));
  }

  private void takeFirstLook(String activity) {
    run(activity, everywhere(simulated(), budget::atFirst));
    run("Simulating the usual choices", everywhere(idsOf(Stream.of(usual)), budget::forDisplay));
  }

  /** Returns null if the candidates form no analysis that answers on the user's studies. */
  private @Nullable CloseCalls settle(String activity) {
    takeFirstLook(activity);
    List<WholeAnalysis> analyses =
        ConventionalOrder.of(candidates, findings, new Companions(request.catalogue()));
    while (!analyses.isEmpty()) {
      CloseCalls calls = new CloseCalls(analyses, id -> simulation.performance(id, grid), margins);
      WholeAnalysis leader = calls.choice().analysis();
      if (!(doubleCloseCalls(calls) || widenGridFor(leader) || sharpenFiguresOf(leader))) {
        return calls;
      }
    }
    return null;
  }

  private boolean doubleCloseCalls(CloseCalls calls) {
    if (request.replicates() != null) {
      return false;
    }
    List<Doubt> doubts =
        calls.find(budget::canDouble).stream()
            .map(CloseCall::doubts)
            .flatMap(List::stream)
            .distinct()
            .toList();
    Map<Cell, Integer> targets = budget.doubled(doubts);
    budget.spend(simulation.jobsFor(targets));
    return run("Settling close calls", targets);
  }

  private boolean widenGridFor(WholeAnalysis leader) {
    Catalogue catalogue = request.catalogue();
    PlausibleValues wider =
        values.spanning(
            findings.resultOf(catalogue.get(leader.tau2Interval())),
            findings.resultOf(catalogue.get(leader.deltaInterval())));
    if (wider.equals(values)) {
      return false;
    }
    values = wider;
    grid = gridOf(design, values, findings);
    budget.spendOnWiderGrid(simulation.jobsFor(everywhere(simulated(), budget::atFirst)));
    takeFirstLook("Simulating further true values");
    return true;
  }

  private boolean sharpenFiguresOf(WholeAnalysis leader) {
    List<MethodId> methods = leader.parts().stream().map(Part::method).toList();
    return run("Checking the choice", everywhere(methods, budget::forDisplay));
  }

  private Map<Cell, Integer> everywhere(List<MethodId> methods, ToIntFunction<MethodId> planned) {
    Integer fixed = request.replicates();
    Map<Cell, Integer> targets = new LinkedHashMap<>();
    for (MethodId method : methods) {
      int replicates = fixed != null ? fixed : planned.applyAsInt(method);
      grid.forEach(point -> targets.put(new Cell(method, point), replicates));
    }
    return targets;
  }

  /** Takes cells to these numbers of replicates, and returns whether any fell short of them. */
  private boolean run(String activity, Map<Cell, Integer> targets) {
    List<Job> jobs = simulation.jobsFor(targets);
    if (!jobs.isEmpty()) {
      progress.start(activity);
      simulation.run(jobs, budget::costOf, progress::show);
    }
    return !jobs.isEmpty();
  }
}
