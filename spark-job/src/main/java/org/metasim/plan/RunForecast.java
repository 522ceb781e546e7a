package org.metasim.plan;

import java.util.List;
import org.metasim.catalogue.Catalogue;
import org.metasim.design.Scenario;
import org.metasim.internal.method.Target;
import org.metasim.method.Procedure;
import org.metasim.numerics.Vectors;
import org.metasim.plugin.OwnMethods;
import org.metasim.study.RunningTracks;
import org.metasim.study.SimulationStudy;

/** What a run on this machine will take. */
public record RunForecast(
    double coreSeconds, double seconds, int cores, double replicateRows, double replicateBytes) {
  /** Starting Spark, waiting for the JIT, and the first write of Parquet. */
  private static final double START_SECONDS = 4;

  private static final double SLOWNESS_WITHOUT_VECTORS = 2.5;
  private static final double SECONDS_A_TALLY = 60e-6;
  private static final double BYTES_A_ROW = 6;
  private static final double BYTES_A_NUMBER = 7;
  static final double SECONDS_A_REPLICATE_ROW = 1e-6;

  /** What {@link #probeNanoseconds} gives on the machine of the cost model. */
  private static final double REFERENCE_PROBE = 86_000;

  public static RunForecast of(SimulationStudy study, List<Scenario> scenarios, OwnMethods own) {
    Catalogue catalogue = own.catalogue();
    RunningTracks running = study.running(own);
    double slowness = probeNanoseconds() / REFERENCE_PROBE;
    double scalarPenalty = Vectors.inUse() ? 1 : SLOWNESS_WITHOUT_VECTORS;
    CostModel model = CostModel.timing(study, scenarios, own, 12, slowness * scalarPenalty);
    double[] rowBytes =
        study.methods().stream()
            .mapToDouble(id -> BYTES_A_ROW + BYTES_A_NUMBER * numbers(catalogue.get(id)))
            .toArray();
    double oneOfEach = 0;
    double tallies = 0;
    double rows = 0;
    double bytes = 0;
    for (Scenario scenario : scenarios) {
      oneOfEach += model.secondsAReplicate(ScenarioWork.whole(scenario, 1, running.in(scenario)));
      tallies += running.in(scenario).size();
      for (int method : running.methodsIn(scenario)) {
        rows += study.kept();
        bytes += study.kept() * rowBytes[method];
      }
    }
    double coreSeconds =
        slowness
            * (scalarPenalty
                    * oneOfEach
                    * ((double) study.replicates()
                        + (ReplicatePart.talliesItsRows(study, catalogue) ? 0 : study.kept()))
                + rows * SECONDS_A_REPLICATE_ROW
                + SECONDS_A_TALLY * tallies);
    int cores = Runtime.getRuntime().availableProcessors();
    return new RunForecast(
        coreSeconds, slowness * START_SECONDS + coreSeconds / cores, cores, rows, bytes);
  }

  private static int numbers(Procedure method) {
    if (method.id().target().kind() != Target.Kind.SPREAD) {
      return method.hasInterval() ? 4 : 1;
    }
    return (method.hasEstimate() ? 1 : 0) + (method.hasInterval() ? 2 : 0);
  }

  /**
   * Times a chain of divisions, like those that bound the methods. Such a chain takes as long
   * whether or not the JIT has finished with it.
   */
  private static double probeNanoseconds() {
    long best = Long.MAX_VALUE;
    double sink = 0;
    for (long end = System.nanoTime() + 100_000_000; System.nanoTime() < end && sink >= 0; ) {
      long start = System.nanoTime();
      for (int t = 1; t <= 100; t++) {
        sink += probe(t);
      }
      best = Math.min(best, System.nanoTime() - start);
    }
    return (double) best;
  }

  private static double probe(double t) {
    double w = t;
    for (int i = 0; i < 100; i++) {
      w = 1 / (t + w / (t + w * w));
    }
    return w;
  }
}
