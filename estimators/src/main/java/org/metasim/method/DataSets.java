package org.metasim.method;

import java.util.List;
import org.metasim.effect.Batch;
import org.metasim.effect.Effect;

/**
 * Many meta-analyses with the same number of studies, analysed in one call: arrays in, arrays out.
 * The answers have the bits of {@link Procedure#answer(Analysis)} for each data set by itself. With
 * the JVM option {@code --add-modules=jdk.incubator.vector} they come several times as fast.
 *
 * <p>Only effects and variances are known here, so a method that needs the sizes fails.
 */
public final class DataSets {
  /** The data sets are analysed in batches of about this many studies, which stay in the cache. */
  private static final int BATCH_STUDIES = 4_096;

  private static final int MAX_BATCH = 256;

  private final double[][] effects;
  private final double[][] variances;

  private DataSets(double[][] effects, double[][] variances) {
    this.effects = effects;
    this.variances = variances;
  }

  /**
   * Returns the data sets in two arrays, indexed [study][data set]. The arrays are not copied.
   *
   * @throws IllegalArgumentException if there are fewer than 2 studies, or the shapes differ
   */
  public static DataSets of(double[][] effects, double[][] variances) {
    if (effects.length < 2 || variances.length != effects.length) {
      throw new IllegalArgumentException(
          "effects and variances need a row for each of at least 2 studies, but have %d and %d rows"
              .formatted(effects.length, variances.length));
    }
    for (int i = 0; i < effects.length; i++) {
      if (effects[i].length != effects[0].length || variances[i].length != effects[0].length) {
        throw new IllegalArgumentException(
            "study %d has %d effects and %d variances, but there are %d data sets"
                .formatted(i + 1, effects[i].length, variances[i].length, effects[0].length));
      }
    }
    return new DataSets(effects, variances);
  }

  /**
   * Returns each method's answers, in the order of the methods. Work that they share is done once.
   *
   * @throws IllegalArgumentException if an effect is not finite, or a variance is not positive and
   *     finite
   */
  public List<Answers> answer(List<Procedure> methods, double level) {
    int count = effects[0].length;
    int capacity = Math.max(Batch.PADDING, Math.min(MAX_BATCH, BATCH_STUDIES / effects.length));
    Batch batch = Batch.of(Effect.GENERIC, effects.length, capacity, false);
    BatchAnalysis analysis = BatchAnalysis.of(batch, level);
    Answers ofBatch = new Answers(capacity);
    List<Answers> answers = methods.stream().map(method -> Answers.toBeCopiedInto(count)).toList();
    for (int from = 0; from < count; from += capacity) {
      fill(batch, from, Math.min(capacity, count - from));
      for (int m = 0; m < methods.size(); m++) {
        methods.get(m).answer(analysis, ofBatch);
        answers.get(m).copy(from, ofBatch, 0, batch.size());
      }
    }
    return answers;
  }

  private void fill(Batch batch, int from, int size) {
    for (int i = 0; i < effects.length; i++) {
      double[] y = batch.effects()[i];
      double[] v = batch.variances()[i];
      System.arraycopy(effects[i], from, y, 0, size);
      System.arraycopy(variances[i], from, v, 0, size);
      int bad = firstUnusable(y, v, size);
      if (bad < size) {
        throw new IllegalArgumentException(
            "study %d of data set %d needs a finite effect and a positive, finite variance, but has %s and %s"
                .formatted(i + 1, from + bad + 1, y[bad], v[bad]));
      }
    }
    batch.setSize(size);
  }

  private static int firstUnusable(double[] y, double[] v, int size) {
    for (int j = 0; j < size; j++) {
      if (!(Double.isFinite(y[j]) && v[j] > 0 && Double.isFinite(v[j]))) {
        return j;
      }
    }
    return size;
  }
}
