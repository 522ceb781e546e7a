package org.metasim.review.advice;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.metasim.method.MethodId;
import org.metasim.performance.Span;
import org.metasim.review.advice.CloseCalls.Doubt;
import org.metasim.review.advice.GridSimulation.Job;

/**
 * Decides how many replicates each method gets. The budgets are in the nanoseconds of {@link
 * SimulationCost}, not in time on the clock, so a busy machine gives the same advice.
 */
final class ReplicateBudget {
  private static final int MOST_AT_FIRST = 4_000;
  private static final int MOST_FOR_DISPLAY = 16_000;
  private static final int MOST = 8_192_000;

  /** For the first look at all the quick methods together, and at each slow one. */
  private static final double FIRST_LOOK = 5e8;

  /** For settling close calls. */
  private static final double SETTLING = 4e9;

  /** For all the slow models together. */
  private static final double RESERVE = 12e9;

  /** A slow model is tried only if the budget covers this many blocks at each point. */
  private static final int LOOKS_TO_JUDGE = 3;

  /** It then gets up to this many. */
  private static final int LOOKS_FOR_ONE_MODEL = 12;

  /** One step may take this share of what is left, so that later, cheaper steps still fit. */
  private static final double LARGEST_STEP = 0.4;

  private final SimulationCost cost;
  private final int points;
  private final int atFirstIfQuick;
  private double left = SETTLING;
  private double reserve = RESERVE;

  ReplicateBudget(SimulationCost cost, List<MethodId> methods, int points) {
    this.cost = cost;
    this.points = points;
    List<MethodId> quick =
        methods.stream()
            .filter(id -> affordable(List.of(id), MOST_AT_FIRST) == MOST_AT_FIRST)
            .toList();
    atFirstIfQuick = affordable(quick, MOST_AT_FIRST);
  }

  /** Returns the replicates at each point with which a method starts. */
  int atFirst(MethodId method) {
    return affordable(List.of(method), atFirstIfQuick);
  }

  /** Returns the replicates at each point for a method whose figures are on the first screen. */
  int forDisplay(MethodId method) {
    return affordable(List.of(method), MOST_FOR_DISPLAY);
  }

  /** Returns a block, doubled as often as the budget for a first look and the limit allow. */
  private int affordable(List<MethodId> methods, int most) {
    int replicates = Span.BLOCK;
    while (replicates < most && 2.0 * replicates * points * cost.of(methods) <= FIRST_LOOK) {
      replicates *= 2;
    }
    return replicates;
  }

  /** Returns whether there is time to try a slow model, and if so allows for its close calls. */
  boolean takeOn(List<MethodId> model, int gridPoints) {
    double firstLook = (double) Span.BLOCK * gridPoints * cost.of(model);
    if (LOOKS_TO_JUDGE * firstLook > left + reserve) {
      return false;
    }
    double granted = Math.min(reserve, LOOKS_FOR_ONE_MODEL * firstLook);
    reserve -= granted;
    left += granted - firstLook;
    return true;
  }

  /** Returns whether the replicates behind a doubt can be doubled. */
  boolean canDouble(Doubt doubt) {
    return doubt.points().stream().allMatch(point -> point.replicates() < MOST)
        && !doubt.points().isEmpty()
        && costOfDoubling(doubt) <= LARGEST_STEP * left;
  }

  /** Returns the new numbers of replicates for as many doubts as fit, with the cheapest first. */
  Map<GridSimulation.Cell, Integer> doubled(List<Doubt> doubts) {
    Map<GridSimulation.Cell, Integer> targets = new LinkedHashMap<>();
    double planned = 0;
    for (Doubt doubt :
        doubts.stream().sorted(Comparator.comparingDouble(this::costOfDoubling)).toList()) {
      planned += costOfDoubling(doubt);
      if (planned > LARGEST_STEP * left) {
        break;
      }
      for (PointResult result : doubt.points()) {
        targets.put(
            new GridSimulation.Cell(doubt.part().method(), result.point()),
            2 * result.replicates());
      }
    }
    return targets;
  }

  private double costOfDoubling(Doubt doubt) {
    return cost.of(List.of(doubt.part().method()))
        * doubt.points().stream().mapToDouble(PointResult::replicates).sum();
  }

  double costOf(Job job) {
    return job.span().length() * cost.of(job.methods());
  }

  /** Once slow models are being tried, more points take much time, which the next model lacks. */
  void spendOnWiderGrid(List<Job> jobs) {
    if (reserve < RESERVE) {
      spend(jobs);
    }
  }

  void spend(List<Job> jobs) {
    left -= jobs.stream().mapToDouble(this::costOf).sum();
  }
}
