package org.metasim.internal.counts;

import static org.metasim.internal.method.AnswerPart.ESTIMATE;
import static org.metasim.internal.method.AnswerPart.INTERVAL;

import java.util.ArrayList;
import java.util.List;
import org.metasim.effect.Studies;
import org.metasim.internal.method.FittedModel;
import org.metasim.internal.method.Target;
import org.metasim.internal.numerics.distribution.Normal;
import org.metasim.internal.pooling.StudentLimits;
import org.metasim.method.Analysis;
import org.metasim.method.Answer;
import org.metasim.method.Cost;
import org.metasim.method.Method;

/**
 * A model of the counts themselves, fitted by maximum likelihood. A model X gives
 *
 * <ul>
 *   <li>X: the estimates of δ and τ², and δ̂ ± z standard errors;
 *   <li>T_X: δ̂ ± t standard errors;
 *   <li>PL_X: for δ and for τ², the values at which the log-likelihood, maximised over the other
 *       parameters, has fallen by z²/2.
 * </ul>
 */
abstract class CountModel extends FittedModel<CountFit> {
  // What the profiles of δ and of τ cost, in fits.
  private static final double PROFILE_OF_DELTA = 9;
  private static final double PROFILE_OF_TAU = 3;

  private final List<Method> members = new ArrayList<>();

  /**
   * Creates the model and its methods.
   *
   * @param nanoseconds what a fit takes for each study
   * @param hasTau2 whether its τ is that of the true effects
   */
  CountModel(String name, String words, String reference, double nanoseconds, boolean hasTau2) {
    super(name, words, reference, new Cost(2_000, nanoseconds, 0));
    Cost fit = new Cost(2_000, nanoseconds, 0);
    String profile = words + ", with the profile-likelihood interval";
    members.add(
        view(
            name,
            words + ", with the Wald (z) interval",
            Cost.NONE,
            Target.DELTA,
            (found, analysis, out) ->
                out.interval()
                    .setSymmetric(found.delta(), found.standardError(), analysis.normalCritical()),
            ESTIMATE,
            INTERVAL));
    members.add(
        view(
            "T_" + name,
            words + ", with the t interval",
            Cost.NONE,
            Target.DELTA,
            this::student,
            INTERVAL));
    members.add(
        view(
            "PL_" + name,
            profile,
            fit.times(PROFILE_OF_DELTA),
            Target.DELTA,
            CountModel::profileOfDelta,
            INTERVAL));
    if (hasTau2) {
      members.add(
          view(
              name,
              words,
              Cost.NONE,
              Target.TAU2,
              (found, analysis, out) -> out.setEstimate(found.tau() * found.tau()),
              ESTIMATE));
      members.add(
          view(
              "PL_" + name,
              profile,
              fit.times(PROFILE_OF_TAU),
              Target.TAU2,
              CountModel::profileOfTau2,
              INTERVAL));
    }
  }

  /**
   * Returns the likelihood of the studies that the model uses, or fails if δ̂ would be infinite.
   */
  abstract CountLikelihood likelihood(Studies studies);

  /** Returns the degrees of freedom of the t interval, for so many studies. */
  int degreesOfFreedom(int k) {
    return k - 1;
  }

  @Override
  protected final CountFit fit(Analysis analysis) {
    return CountFit.of(likelihood(analysis.studies()));
  }

  @Override
  public final List<Method> members() {
    return List.copyOf(members);
  }

  @Override
  public final boolean isCostly() {
    return true;
  }

  private void student(CountFit fit, Analysis analysis, Answer out) {
    StudentLimits.set(
        out.interval(),
        fit.delta(),
        fit.standardError(),
        degreesOfFreedom(fit.studies()),
        analysis.level());
  }

  private static void profileOfDelta(CountFit fit, Analysis analysis, Answer out) {
    double z = analysis.normalCritical();
    out.interval()
        .set(
            new Profile(fit, Expansion.DELTA).limit(-1, z),
            new Profile(fit, Expansion.DELTA).limit(1, z));
    out.interval()
        .setTest(() -> Normal.twoSidedP(new Profile(fit, Expansion.DELTA).rootDeviance(0)));
  }

  private static void profileOfTau2(CountFit fit, Analysis analysis, Answer out) {
    double lower = new Profile(fit, Expansion.TAU).limit(-1, analysis.normalCritical());
    double upper = new Profile(fit, Expansion.TAU).limit(1, analysis.normalCritical());
    out.interval().set(lower * lower, upper * upper);
  }
}
