package org.metasim.testing;

import static org.metasim.effect.Column.EVENTS_C;
import static org.metasim.effect.Column.EVENTS_T;
import static org.metasim.effect.Column.MEAN_C;
import static org.metasim.effect.Column.MEAN_T;
import static org.metasim.effect.Column.N;
import static org.metasim.effect.Column.N_C;
import static org.metasim.effect.Column.N_T;
import static org.metasim.effect.Column.R;
import static org.metasim.effect.Column.SD_C;
import static org.metasim.effect.Column.SD_T;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.metasim.effect.Column;
import org.metasim.effect.Effect;
import org.metasim.effect.Smd;
import org.metasim.effect.Studies;
import org.metasim.effect.StudyData;
import org.metasim.model.Models;
import org.metasim.model.Settings;

/** Random studies of any effect measure, with their raw columns, as a function of one seed. */
public final class RandomOutcomes {
  private RandomOutcomes() {}

  /** Returns 2 to 24 studies of 8 to 600 subjects. Events can be rare, or nearly certain. */
  public static List<StudyData> of(Effect measure, long seed) {
    return draw(measure, seed, false);
  }

  /** Returns the same studies with their arms swapped, so that each effect has the other sign. */
  public static List<StudyData> mirrored(Effect measure, long seed) {
    return draw(measure, seed, true);
  }

  public static Studies studies(Effect measure, long seed) {
    return Studies.of(measure, of(measure, seed));
  }

  private static List<StudyData> draw(Effect measure, long seed, boolean mirrored) {
    SplittableRandom random = new SplittableRandom(seed);
    int k = random.nextInt(2, 25);
    double tau = random.nextInt(3) * random.nextDouble();
    double logOdds = random.nextDouble(-5, 3);
    List<StudyData> studies = new ArrayList<>();
    while (studies.size() < k) {
      int most = random.nextInt(5) == 0 ? 300 : 30;
      Arm one = Arm.of(random, most, 0.5 + tau * random.nextGaussian(), logOdds);
      Arm other = Arm.of(random, most, 0, logOdds);
      StudyData study = mirrored ? study(measure, other, one) : study(measure, one, other);
      if (study.canBePooled() || Models.of(measure).estimate(study, Settings.DEFAULTS)) {
        studies.add(study);
      }
    }
    return studies;
  }

  private record Arm(int n, double mean, double sd, int events) {
    static Arm of(SplittableRandom random, int most, double shift, double logOdds) {
      int n = random.nextInt(4, most);
      double risk = 1 / (1 + Math.exp(-logOdds - shift));
      return new Arm(
          n,
          shift + random.nextGaussian() / Math.sqrt(n),
          random.nextDouble(0.5, 2),
          (int) random.doubles(n).filter(u -> u < risk).count());
    }
  }

  private static StudyData study(Effect measure, Arm t, Arm c) {
    double difference = t.mean() - c.mean();
    StudyData arms = new StudyData().set(N_T, t.n()).set(N_C, c.n());
    return switch (measure) {
      case G, D -> {
        var sampling = (measure == Effect.G ? Smd.HEDGES_G : Smd.COHENS_D).in(t.n(), c.n());
        yield arms.setSampling(sampling).setEstimate(difference, sampling.variance(difference));
      }
      case MD -> withMeans(arms, t, c, 0);
      case LOG_ROM -> withMeans(arms, t, c, 4);

      case LOG_IRR ->
          new StudyData()
              .set(EVENTS_T, t.events())
              .set(Column.TIME_T, 1.5 * t.n())
              .set(EVENTS_C, c.events())
              .set(Column.TIME_C, 1.5 * c.n());
      case LOGIT, LOG_P, ARCSINE, FREEMAN_TUKEY ->
          new StudyData().set(Column.EVENTS, t.events()).set(N, t.n());
      case FISHER_Z -> new StudyData().set(R, Math.tanh(difference / 2)).set(N, t.n() + c.n());
      case GENERIC -> new StudyData().setEstimate(difference, 1.0 / t.n() + 1.0 / c.n());
      default -> arms.set(EVENTS_T, t.events()).set(EVENTS_C, c.events());
    };
  }

  private static StudyData withMeans(StudyData arms, Arm t, Arm c, double base) {
    return arms.set(MEAN_T, base + t.mean())
        .set(SD_T, t.sd())
        .set(MEAN_C, base + c.mean())
        .set(SD_C, c.sd());
  }
}
