package org.metasim.run;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.metasim.method.MethodId;
import org.metasim.performance.Failure;
import org.metasim.performance.Measure;
import org.metasim.performance.Measured;
import org.metasim.performance.Tally;
import org.metasim.results.Manifest;
import org.metasim.simulation.Track;

/** The few numbers about a run that reach the driver: each method's range, and its failures. */
public final class RunOverview implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MAX_REASONS = 1_000;
  private static final String DROPPED = "dropped";
  private static final String ANSWERED = " answered";

  /** A measure over the scenarios in which it has a value. */
  public record Range(long count, double sum, double least, double greatest)
      implements Serializable {
    public static final Range NONE = new Range(0, 0, Double.NaN, Double.NaN);

    Range merge(Range that) {
      return new Range(
          count + that.count,
          sum + that.sum,
          Math.min(least, that.least),
          Math.max(greatest, that.greatest));
    }

    public double mean() {
      return sum / count;
    }
  }

  private final HashMap<String, Range> ranges = new HashMap<>();
  private final TreeMap<String, Manifest.Failures> failures = new TreeMap<>();

  void add(Track track, String scenarioId, Tally tally) {
    MethodId method = track.method();
    Map<Measure, Measured> measures = tally.measures(method.target());
    for (Measure measure :
        List.of(Measure.BIAS, Measure.COVERAGE, Measure.REJECT_RATE, Measure.MEAN)) {
      Measured measured = measures.get(measure);
      if (measured != null && Double.isFinite(measured.value())) {
        double x = measured.value();
        ranges.merge(method + " " + measure, new Range(1, x, x, x), Range::merge);
      }
    }
    if (track.reference() == null) {
      double share = (double) tally.replicates() / (tally.replicates() + tally.failed());
      ranges.merge(method + ANSWERED, new Range(1, share, share, share), Range::merge);
    }
    for (Failure failure : tally.failures()) {
      add(
          new Manifest.Failures(
              method.target().key(),
              method.name(),
              failure.reason(),
              failure.count(),
              scenarioId,
              failure.firstReplicate()));
    }
  }

  private void add(Manifest.Failures more) {
    String method = more.estimand() + " " + more.method() + " ";
    boolean room = failures.size() < MAX_REASONS || failures.containsKey(method + more.reason());
    String reason = room ? more.reason() : Failure.OTHER;
    Manifest.Failures known = failures.get(method + reason);
    // The example is that of the least id, so that it does not depend on the order of the grid.
    Manifest.Failures example =
        known != null && known.scenarioId().compareTo(more.scenarioId()) <= 0 ? known : more;
    long count = more.count() + (known == null ? 0 : known.count());
    failures.put(
        method + reason,
        new Manifest.Failures(
            more.estimand(),
            more.method(),
            reason,
            count,
            example.scenarioId(),
            example.replicate()));
  }

  /** Adds the share of its studies that a scenario dropped. */
  void addDropped(double share) {
    if (share > 0) {
      ranges.merge(DROPPED, new Range(1, share, share, share), Range::merge);
    }
  }

  /** Returns the range of that share, over the scenarios that dropped any study. */
  public Range dropped() {
    return ranges.getOrDefault(DROPPED, Range.NONE);
  }

  void addAll(RunOverview other) {
    other.ranges.forEach((key, range) -> ranges.merge(key, range, Range::merge));
    other.failures.values().forEach(this::add);
  }

  /** Returns the range of the share of a scenario's replicates in which a method had an answer. */
  public Range answered(MethodId method) {
    return ranges.getOrDefault(method + ANSWERED, Range.NONE);
  }

  /** Returns the range of the bias, the coverage, the rejection rate or the mean. */
  public Range range(MethodId method, Measure measure) {
    return ranges.getOrDefault(method + " " + measure, Range.NONE);
  }

  List<Manifest.Failures> failures() {
    return List.copyOf(failures.values());
  }
}
