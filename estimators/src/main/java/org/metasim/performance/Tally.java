package org.metasim.performance;

import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.metasim.internal.Internal;
import org.metasim.internal.method.Target;
import org.metasim.method.Estimand;

/** An immutable, mergeable summary of how a method, or a pair, did over some replicates. */
public final class Tally {
  /** Marks a stored count of dropped studies. A count of 0 is left out. */
  private static final int DROPPED_BIT = 64;

  /** Marks a stored count of conducted studies likewise. */
  private static final int CONDUCTED_BIT = 32;

  private final long attempts;
  private final List<Failure> failures;
  private final List<TallyPart> parts;
  private final StudyCounts studies;

  Tally(long attempts, List<Failure> failures, List<TallyPart> parts, StudyCounts studies) {
    this.attempts = attempts;
    this.failures = List.copyOf(failures);
    this.parts = parts;
    this.studies = studies;
  }

  /** Adds later replicates of the same method. The last bits depend on the order of merging. */
  public Tally merge(Tally later) {
    List<Failure> all = later.failures.isEmpty() ? failures : new ArrayList<>(failures);
    for (Failure failure : later.failures) {
      Failure.add(all, failure.reason(), failure.count(), failure.firstReplicate());
    }
    List<TallyPart> merged = new ArrayList<>(parts.size());
    // Tallies from before warnings were counted lack a script's last part.
    for (int i = 0; i < Math.max(parts.size(), later.parts.size()); i++) {
      merged.add(
          i >= parts.size()
              ? later.parts.get(i)
              : i >= later.parts.size() ? parts.get(i) : parts.get(i).merge(later.parts.get(i)));
    }
    return new Tally(attempts + later.attempts, all, merged, studies.plus(later.studies));
  }

  /** Returns the number of replicates that went into the measures. */
  public long replicates() {
    return attempts - failed();
  }

  /** Returns the number of replicates without an answer. */
  public long failed() {
    for (TallyPart part : parts) {
      if (part instanceof RatioTally ratio) {
        return attempts - ratio.count();
      }
      if (part instanceof MeanTally tally) {
        for (Measure difference : Measure.DIFFERENCES) {
          Moments pairs = tally.means().get(difference);
          if (pairs != null) {
            return attempts - pairs.count();
          }
        }
      }
    }
    return failures.stream().mapToLong(Failure::count).sum();
  }

  /** Returns a method's failures by reason. A pair has none of its own. */
  public List<Failure> failures() {
    return failures;
  }

  /** Returns the mean number of studies that a replicate lost, failed replicates included. */
  public double meanDropped() {
    return (double) studies.dropped() / attempts;
  }

  /** Returns the mean attempts a replicate, or NaN where nothing is drawn again. */
  @Internal
  public double meanConducted() {
    return studies.conducted() == 0 ? Double.NaN : (double) studies.conducted() / attempts;
  }

  /** Returns every measure that applies, in the order of {@link Measure}. */
  public Map<Measure, Measured> measures(Estimand estimand) {
    return measures(Target.of(estimand));
  }

  @Internal
  public Map<Measure, Measured> measures(Target target) {
    Map<Measure, Measured> measures = new EnumMap<>(Measure.class);
    for (TallyPart part : parts) {
      part.measure(measures);
      // These parts count the same things for every estimand. The last holds only what applies.
      if (!(part instanceof MeanTally)) {
        measures
            .keySet()
            .removeIf(
                measure ->
                    !measure.isReportedFor(target)
                        || (measure == Measure.REJECT_RATE && target.kind() != Target.Kind.EFFECT));
      }
    }
    if (replicates() > 0) {
      measures.computeIfPresent(
          Measure.MODEL_SE, (key, se) -> Double.isNaN(se.value()) ? null : se);
    }
    for (Measure width : List.of(Measure.WIDTH, Measure.WIDTH_DIFFERENCE)) {
      measures.computeIfPresent(
          width,
          (key, mean) ->
              replicates() > 1 && !Double.isFinite(mean.mcse())
                  ? new Measured(Double.NaN, Double.NaN)
                  : mean);
    }
    return measures;
  }

  /** Returns what a reader must know of one of the measures, such as why it has no value. */
  @Internal
  public Optional<String> note(Measure measure, Measured measured) {
    if (measure == Measure.WARNING_RATE) {
      long counted =
          Objects.requireNonNull(((MeanTally) parts.get(parts.size() - 1)).means().get(measure))
              .count();
      return counted < attempts
          ? Optional.of(
              "of the " + counted + " replicates that were run since warnings are counted")
          : Optional.empty();
    }
    if (replicates() == 0) {
      return Optional.of("no replicate has an answer");
    }
    boolean isWidth = measure == Measure.WIDTH || measure == Measure.WIDTH_DIFFERENCE;
    return isWidth && !Double.isFinite(measured.value())
        ? Optional.of("some limits are infinite, or too large to average")
        : Optional.empty();
  }

  /** Writes the stored form, which is part of the results format. */
  public void write(DataOutput out) throws IOException {
    out.writeLong(attempts);
    out.writeByte(failures.size());
    for (Failure failure : failures) {
      failure.write(out);
    }
    int bits =
        (studies.dropped() != 0 ? DROPPED_BIT : 0) | (studies.conducted() != 0 ? CONDUCTED_BIT : 0);
    for (TallyPart part : parts) {
      bits |= part.bit();
    }
    out.writeByte(bits);
    for (TallyPart part : parts) {
      part.write(out);
    }
    for (long count : new long[] {studies.dropped(), studies.conducted()}) {
      if (count != 0) {
        out.writeLong(count);
      }
    }
  }

  public static Tally read(ByteBuffer in) {
    long attempts = in.getLong();
    List<Failure> failures = new ArrayList<>();
    for (int left = in.get(); left > 0; left--) {
      failures.add(Failure.read(in));
    }
    int bits = in.get();
    List<TallyPart> parts = TallyPart.read(bits, in);
    long dropped = (bits & DROPPED_BIT) == 0 ? 0 : in.getLong();
    long conducted = (bits & CONDUCTED_BIT) == 0 ? 0 : in.getLong();
    return new Tally(attempts, failures, parts, new StudyCounts(dropped, conducted));
  }
}
