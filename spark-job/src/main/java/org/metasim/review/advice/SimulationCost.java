package org.metasim.review.advice;

import java.util.List;
import org.metasim.catalogue.Catalogue;
import org.metasim.design.Scenario;
import org.metasim.method.MethodId;
import org.metasim.performance.Span;
import org.metasim.plan.CostModel;
import org.metasim.plan.ScenarioWork;
import org.metasim.simulation.Track;

/** What {@code plan} would expect any set of the methods to take, at the user's estimates. */
final class SimulationCost {
  private final List<MethodId> methods;
  private final Scenario scenario;
  private final CostModel model;

  SimulationCost(List<MethodId> methods, Scenario scenario, Catalogue catalogue) {
    this.methods = methods;
    this.scenario = scenario;
    this.model = CostModel.timing(methods.stream().map(Track::of).toList(), catalogue);
  }

  /** Returns the nanoseconds of a replicate in which these methods share what they rest on. */
  synchronized double of(List<MethodId> together) {
    List<Integer> tracks = together.stream().map(methods::indexOf).toList();
    return 1e9 * model.secondsAReplicate(new ScenarioWork(scenario, new Span(0, 1), tracks));
  }
}
