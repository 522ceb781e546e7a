package org.metasim.simulation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.metasim.design.Scenario;
import org.metasim.design.SizeRule;
import org.metasim.effect.Batch;
import org.metasim.effect.Studies;
import org.metasim.effect.StudyData;
import org.metasim.internal.Internal;
import org.metasim.internal.model.Practice;
import org.metasim.internal.model.Publication;
import org.metasim.model.PlannedStudy;
import org.metasim.model.Randomness;
import org.metasim.model.Row;
import org.metasim.model.RowDraw;
import org.metasim.model.StudyDraw;

/**
 * Draws a scenario's meta-analyses from its model. A replicate depends on the seed, the scenario
 * and its number, and on nothing else.
 */
public final class Generator {
  /** Rises whenever the streams, sizes or true effects of a seed change. Models have their own. */
  public static final int VERSION = 1;

  private static final int CACHED_SIZES = 4096;

  // What a model's cost is multiplied by for random sizes, and for giving up its rows to selection.
  private static final double RANDOM_SIZE_FACTOR = 1.5;
  private static final double WITHOUT_ROWS_FACTOR = 4;

  // What a random size, one from a slower law, and the decision on publication add to an attempt.
  private static final double RANDOM_SIZE_NANOSECONDS = 60;
  private static final double SIZE_LAW_NANOSECONDS = 90;
  private static final double SELECTION_NANOSECONDS = 30;

  private final Scenario scenario;
  private final ReplicateStream stream;
  private final Randomness random;

  private final @Nullable Practice practice;
  private final @Nullable Publication publication;

  /** For each of the K places, one attempt at a study: its size first, if that is random. */
  private final StudyDraw[] attempts;

  /** What fills each place. Without selection, that is the one attempt. */
  private final StudyDraw[] draws;

  /** The same draws if all of them can work by rows; otherwise none. */
  private final RowDraw[] rowDraws;

  private final @Nullable RandomArms randomArms;
  private final @Nullable OfSize[] bySize;

  /** The studies of the replicate that was drawn last. */
  private int present;

  private @Nullable Batch single;
  private @Nullable Row row;

  private record OfSize(int size, int place, StudyDraw draw) {}

  public Generator(Scenario scenario, long seed) {
    this.scenario = scenario;
    stream = new ReplicateStream(scenario.streamKey(seed));
    random =
        new Randomness(
            stream,
            scenario.delta(),
            scenario.tau2(),
            Draws.nonNormalShape(stream, scenario.trueEffects()));
    randomArms = scenario.hasRandomSizes() ? new RandomArms(stream, scenario.sizes()) : null;
    bySize = new OfSize[randomArms == null ? 0 : CACHED_SIZES];
    practice = Practice.isUsedIn(scenario) ? new Practice(scenario, stream, random) : null;
    publication = Publication.selects(scenario) ? new Publication(scenario, stream) : null;
    List<PlannedStudy> studies = scenario.typicalStudies();
    Map<PlannedStudy, StudyDraw> alike = new HashMap<>();
    StudyDraw[] typical = new StudyDraw[studies.size()];
    attempts = new StudyDraw[typical.length];
    draws = new StudyDraw[typical.length];
    for (int i = 0; i < draws.length; i++) {
      typical[i] = alike.computeIfAbsent(studies.get(i), this::attempt);
      attempts[i] =
          randomArms == null ? typical[i] : withRandomSize(randomArms, i, studies.get(i).place());
      draws[i] = publication == null ? attempts[i] : publication.place(attempts[i]);
    }
    boolean byRows = publication == null && Arrays.stream(typical).allMatch(this::fillsRows);
    rowDraws = Arrays.copyOf(typical, byRows ? typical.length : 0, RowDraw[].class);
  }

  private StudyDraw attempt(PlannedStudy study) {
    StudyDraw honest = scenario.model().draw(study, random);
    return practice == null ? honest : practice.around(honest, study.arms().treatment());
  }

  /**
   * Returns about how many nanoseconds the draw of a replicate takes. Under selection a short pilot
   * on a fixed stream finds the attempts, so this is also the check that a scenario can be run.
   *
   * @throws KeyConflict if almost no study would be published
   */
  @Internal
  public static double nanosecondsAReplicate(Scenario scenario) {
    double model = scenario.model().nanosecondsAStudy(scenario);
    model *= scenario.hasRandomSizes() ? RANDOM_SIZE_FACTOR : 1;
    boolean hasSizeLaw = scenario.hasSizes() && scenario.sizes().rule(0) instanceof SizeRule.Drawn;
    double others =
        hasSizeLaw ? SIZE_LAW_NANOSECONDS : scenario.hasRandomSizes() ? RANDOM_SIZE_NANOSECONDS : 0;
    if (Practice.isUsedIn(scenario)) {
      others += Practice.nanosecondsAStudy(scenario, scenario.sizes().meanStudy());
    } else if (!Publication.selects(scenario)) {
      return (model + others) * scenario.k();
    }
    Generator generator = new Generator(scenario, 0);
    model *=
        generator.attempt(scenario.typicalStudies().get(0)) instanceof RowDraw
            ? WITHOUT_ROWS_FACTOR
            : 1;
    return (model + others + SELECTION_NANOSECONDS) * generator.pilot();
  }

  /** Estimates the attempts of a replicate, from one place of each kind. */
  private double pilot() {
    stream.start(0, 0);
    Publication rules = new Publication(scenario, stream);
    List<PlannedStudy> studies = scenario.typicalStudies();
    Map<List<?>, Double> ofKind = new HashMap<>();
    double total = 0;
    for (int i = 0; i < attempts.length; i++) {
      StudyDraw attempt = attempts[i];
      List<?> kind = List.of(studies.get(i), scenario.hasSizes() ? scenario.sizes().rule(i) : "");
      total += ofKind.computeIfAbsent(kind, unused -> rules.meanAttempts(attempt));
    }
    return total;
  }

  /** Returns the attempts at all the replicates so far; or 0, without selection. */
  long conducted() {
    return publication == null ? 0 : publication.attempts();
  }

  private boolean fillsRows(StudyDraw draw) {
    return draw instanceof RowDraw rows && (randomArms == null || rows.takesAnyArms());
  }

  private StudyDraw withRandomSize(RandomArms arms, int study, int place) {
    return () -> ofSize(arms.size(study), place).next();
  }

  private StudyDraw ofSize(int size, int place) {
    // The multiplier is odd and large, so that the places of a pattern use different slots.
    int slot = (size + 641 * place) % CACHED_SIZES;
    OfSize known = bySize[slot];
    if (known == null || known.size() != size || known.place() != place) {
      PlannedStudy study = new PlannedStudy(scenario, place, scenario.sizes().arms(size));
      known = new OfSize(size, place, attempt(study));
      bySize[slot] = known;
    }
    return known.draw();
  }

  /** Returns the studies that {@link #draw} overwrites, as long as it drops none. */
  public Studies studies() {
    return single().studies(0);
  }

  /**
   * Draws a replicate, counting from 1, over the one before. Studies without information are left
   * out, and so are unpublished ones if K counts them. So there may be fewer than K, and even fewer
   * than the 2 that an analysis needs. With {@code double_zeros: counts} they stay, and have NaN
   * for their effects and variances.
   */
  public Studies draw(int replicate) {
    draw(replicate, single(), 0);
    return present == draws.length ? studies() : single().firstStudies(present).studies(0);
  }

  /**
   * Draws a replicate into a place of a batch, and returns how many of its studies can be pooled.
   */
  int draw(int replicate, Batch batch, int index) {
    batch.setReplicate(index, replicate, stream.start(0, replicate));
    int filled = 0;
    int usable = 0;
    for (StudyDraw draw : draws) {
      StudyData study = draw.next();
      if (study != null) {
        batch.set(filled++, index, study);
        usable += study.canBePooled() ? 1 : 0;
      }
    }
    present = filled;
    return usable;
  }

  /**
   * Returns how many studies {@link #draw(int, Batch, int)} last put in a place, with those that
   * are kept only for their counts. They are its first ones.
   */
  int present() {
    return present;
  }

  /** Returns whether {@link #drawRows} may be used, which is faster than a replicate at a time. */
  boolean drawsRows() {
    return rowDraws.length > 0;
  }

  /**
   * Draws consecutive replicates into the first places of a batch from {@link #newBatch}. A study
   * that is dropped stays in its place, with numbers that cannot be pooled.
   */
  void drawRows(int first, int count, Batch batch) {
    if (row == null) {
      row = new Row(stream, batch);
    }
    for (int j = 0; j < count; j++) {
      batch.setReplicate(j, first + j, stream.start(j, first + j));
    }
    for (int i = 0; i < rowDraws.length; i++) {
      if (randomArms != null) {
        randomArms.fill(batch, i, count);
      }
      rowDraws[i].fill(row.at(batch, i, count));
    }
  }

  Batch newBatch(int capacity) {
    Batch batch = Batch.of(scenario.effect(), scenario.k(), capacity, scenario.sizesRecur());
    batch.setScenarioId(scenario.id());
    for (int i = 0; i < rowDraws.length; i++) {
      batch.fillColumns(i, rowDraws[i].sizes());
    }
    return batch;
  }

  private Batch single() {
    if (single == null) {
      single = newBatch(1);
    }
    return single;
  }
}
