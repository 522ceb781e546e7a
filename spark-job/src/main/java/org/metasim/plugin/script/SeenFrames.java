package org.metasim.plugin.script;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.metasim.internal.simulation.StudySource;
import org.metasim.method.BatchAnalysis;
import org.metasim.text.Words;

/** Draws replicates as a script's method would see them, from any source. */
public final class SeenFrames {
  private SeenFrames() {}

  /**
   * Returns the replicates after {@code from}, up to {@code to}. Those that no method sees are left
   * out.
   */
  public static List<Frames> of(StudySource source, int from, int to) {
    if (source instanceof GeneratorSource generated) {
      return generated.frames(from, to);
    }
    List<Frames> frames = new ArrayList<>();
    source.draw(
        from,
        to,
        new StudySource.Receiver() {
          @Override
          public void pooled(BatchAnalysis batch) {
            if (!source.showsEveryStudy()) {
              whole(batch);
            }
          }

          @Override
          public void whole(BatchAnalysis batch) {
            frames.add(Frames.of(batch.batch()));
          }

          @Override
          public void tooFew(int replicate, boolean ofEveryStudy) {}
        });
    return frames;
  }

  /**
   * Returns a sentence on a generator's truths in the first replicate of its last draw; else
   * nothing.
   */
  public static String truths(StudySource source) {
    return source instanceof GeneratorSource generated && !generated.withTruth().isEmpty()
        ? generated.withTruth().stream()
            .map(name -> Words.printable(name) + " = " + generated.truthsOf(name)[0])
            .collect(Collectors.joining(", ", " An estimand of these names has the truth ", "."))
        : "";
  }

  /**
   * Returns a generator's first replicate and its truths as one row of numbers, for a fingerprint.
   */
  public static DoubleStream firstNumbers(StudySource source) {
    GeneratorSource generated = (GeneratorSource) source;
    return DoubleStream.concat(
        generated.frames(0, 1).get(0).columns().stream()
            .flatMapToDouble(column -> DoubleStream.of(column.values())),
        generated.withTruth().stream().mapToDouble(name -> generated.truthsOf(name)[0]));
  }
}
