package org.metasim.internal.bias;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.metasim.heterogeneity.MaximumLikelihood;
import org.metasim.internal.method.AnswerPart;
import org.metasim.internal.method.Call;
import org.metasim.internal.method.FittedModel;
import org.metasim.internal.method.MethodTemplate;
import org.metasim.internal.method.Target;
import org.metasim.internal.numerics.distribution.Normal;
import org.metasim.internal.numerics.search.Newton;
import org.metasim.internal.numerics.search.Newton.Tangent;
import org.metasim.method.Analysis;
import org.metasim.method.Answer;
import org.metasim.method.BatchShared;
import org.metasim.method.Cost;
import org.metasim.method.Method;
import org.metasim.method.MethodFailure;
import org.metasim.method.NamedMethod;
import org.metasim.method.Remark;

/**
 * A selection model at the global maximum of its likelihood: a step model, or p-uniform*. One fit
 * gives τ², δ with a Wald or a profile interval, and the test against no selection.
 */
public final class SelectionModel extends FittedModel<SelectionProfile.Peak> {
  private static final String VEVEA = "Vevea and Hedges 1995";
  private static final String AT_TOP = "the likelihood still rises at the greatest tau2";

  /** A profile interval takes about this many fits. */
  private static final int FITS_A_PROFILE = 9;

  private final int cuts;
  private final Function<Analysis, SelectionLikelihood> likelihood;
  private final Caution caution;

  private SelectionModel(
      Formula.Entry entry,
      int cuts,
      Function<Analysis, SelectionLikelihood> likelihood,
      Caution caution) {
    super(entry.name(), entry.description(), entry.reference(), entry.cost());
    this.cuts = cuts;
    this.likelihood = likelihood;
    this.caution = caution;
  }

  public static Stream<Method> methods() {
    return Stream.of(
        ofSteps("3PSM", 0.025),
        ofSteps("4PSM", 0.025, 0.5),
        new Template(),
        new SelectionModel(
            new Formula.Entry(
                "PUNISTAR",
                "p-uniform*: the likelihood given which studies are significant",
                "van Aert and van Assen 2018",
                new Cost(7_000, 900, 0)),
            0,
            analysis -> new ConditionalLikelihood(Sample.of(analysis)),
            new Caution(
                "few studies for p-uniform*",
                scenario -> scenario.k() < 30,
                "With few studies PUNISTAR has very heavy tails, and it often fails if all are"
                    + " significant or none is. Its bias and MSE are then not to be trusted.",
                Caution.OF_TWO_STUDIES)));
  }

  private static SelectionModel ofSteps(String name, double... cuts) {
    double[] criticals = DoubleStream.of(cuts).map(Normal::upperQuantile).toArray();
    BatchShared<StepLikelihood> room =
        BatchShared.of(
            batch -> new StepLikelihood(Sample.of(batch.analysis(0)), criticals),
            (same, batch) -> {});
    int least = cuts.length + 2;
    String where =
        DoubleStream.of(cuts)
            .mapToObj(cut -> BigDecimal.valueOf(cut).stripTrailingZeros().toPlainString())
            .collect(Collectors.joining(", "));
    return new SelectionModel(
        new Formula.Entry(
            name,
            "selection model with steps at the one-sided p of " + where,
            VEVEA,
            new Cost(1_500, 100, 0).times(1 + cuts.length)),
        cuts.length,
        analysis -> analysis.batch().get(room).load(Sample.of(analysis)),
        new Caution(
            "few studies for " + name,
            scenario -> scenario.k() < least,
            name + " will fail where k is below " + least + "."));
  }

  /** SM(…), the step model with any cuts. */
  private static final class Template extends NamedMethod implements MethodTemplate {
    Template() {
      super(
          "SM",
          "selection model with steps at the given one-sided p-values; also after PL_ and LRT_",
          VEVEA,
          Cost.NONE);
    }

    @Override
    public String example() {
      return "SM(0.025,0.05,0.5)";
    }

    @Override
    public Method with(Call call) {
      double[] cuts = call.arguments().stream().mapToDouble(Call::number).toArray();
      for (int j = 0; j < cuts.length; j++) {
        if (!(cuts[j] >= 1e-10 && cuts[j] < 1)) {
          throw new IllegalArgumentException(
              "a cut is a one-sided p-value from 1e-10 to below 1, which "
                  + call.arguments().get(j)
                  + " is not");
        }
        if (j > 0 && cuts[j] <= cuts[j - 1]) {
          throw new IllegalArgumentException("the cuts must increase, as in " + example());
        }
      }
      return ofSteps(call.toString(), cuts);
    }
  }

  @Override
  public List<Method> restsOn() {
    return List.of(caution);
  }

  @Override
  protected SelectionProfile.Peak fit(Analysis analysis) {
    Sample.require(Math.max(3, cuts + 2), analysis.studies().count());
    SelectionProfile profile = SelectionProfile.of(likelihood.apply(analysis), 0);
    if (profile.highest().tau2() == profile.top) {
      throw new MethodFailure(AT_TOP);
    }
    return profile.highest();
  }

  @Override
  public List<Method> members() {
    Method tau2 =
        view(
            name(),
            description(),
            Cost.NONE,
            Target.TAU2,
            (fit, analysis, out) -> out.setEstimate(fit.tau2()),
            AnswerPart.ESTIMATE);
    Method profile =
        view(
            "PL_" + name(),
            name() + " with a profile-likelihood interval",
            cost(true).orElseThrow().times(FITS_A_PROFILE),
            Target.DELTA,
            this::profileInterval,
            AnswerPart.ESTIMATE,
            AnswerPart.INTERVAL);
    if (cuts == 0) {
      Reading<SelectionProfile.Peak> mean = (fit, analysis, out) -> out.setEstimate(fit.mean());
      return List.of(
          tau2,
          view(name(), description(), Cost.NONE, Target.DELTA, mean, AnswerPart.ESTIMATE),
          profile);
    }
    Method wald =
        view(
            name(),
            description(),
            Cost.NONE,
            Target.DELTA,
            SelectionModel::waldInterval,
            AnswerPart.ESTIMATE,
            AnswerPart.INTERVAL);
    Formula.Entry test =
        new Formula.Entry(
            "LRT_" + name(),
            "likelihood-ratio test of " + name() + " against no selection",
            reference(),
            new Cost(300, 5, 0));
    return List.of(
        tau2,
        wald,
        profile,
        new Formula(Target.SMALL_STUDY, test, this::test, this, MaximumLikelihood.ML));
  }

  private static void waldInterval(SelectionProfile.Peak fit, Analysis analysis, Answer out) {
    if (!(fit.variance() > 0)) {
      throw new MethodFailure("the information is not positive definite");
    }
    out.interval().setSymmetric(fit.mean(), Math.sqrt(fit.variance()), analysis.normalCritical());
  }

  /** Spans every μ at which the greatest likelihood is within z²/2 of the maximum. */
  private void profileInterval(SelectionProfile.Peak fit, Analysis analysis, Answer out) {
    double z = analysis.normalCritical();
    double cutoff = fit.height() - z * z / 2;
    SelectionLikelihood model = likelihood.apply(analysis);
    SelectionProfile profile = SelectionProfile.of(model, z * z / 2);
    if (profile.heightAtTop >= cutoff) {
      throw new MethodFailure("the interval reaches the greatest tau2");
    }
    List<SelectionProfile.Peak> peaks =
        profile.peaks().stream()
            .filter(peak -> peak.height() >= cutoff)
            .sorted(Comparator.comparingDouble(SelectionProfile.Peak::mean))
            .toList();
    out.setEstimate(fit.mean());
    out.interval()
        .set(
            limit(model, peaks.get(0), -1, fit.height(), z),
            limit(model, peaks.get(peaks.size() - 1), 1, fit.height(), z));
    out.interval()
        .setTest(
            () ->
                Normal.twoSidedP(
                    rootDeviance(fit.height(), SelectionProfile.highestWith(0, model))));
  }

  /**
   * Returns the limit on one side. Every piece of the confidence set holds a peak, so beyond the
   * outermost peak the root of the deviance passes z just once.
   */
  private static double limit(
      SelectionLikelihood model,
      SelectionProfile.Peak outermost,
      int side,
      double maximum,
      double z) {
    double error =
        Math.sqrt(
            outermost.variance() > 0
                ? outermost.variance()
                : 1 / model.studies.pool(outermost.tau2()).totalWeight());
    DoubleFunction<Tangent> slack =
        distance -> {
          SelectionProfile.Peak best =
              SelectionProfile.highestWith(outermost.mean() + side * distance, model);
          double root = rootDeviance(maximum, best);
          return new Tangent(z - root, side * best.slopeInMean() / root);
        };
    return outermost.mean()
        + side * Newton.root(slack, 0, Double.POSITIVE_INFINITY, z * error, error, 1e-5);
  }

  private static double rootDeviance(double maximum, SelectionProfile.Peak other) {
    return Math.sqrt(2 * Math.max(0, maximum - other.height()));
  }

  /** Twice the gain over ML's maximum, against χ² with a degree of freedom for each cut. */
  private void test(Analysis analysis, Answer out) {
    double gain =
        fitted(analysis).height()
            - HomogeneityTests.logLikelihood(analysis, analysis.tau2(MaximumLikelihood.ML), false);
    double deviance = 2 * Math.max(0, gain);
    out.setTest(deviance, HomogeneityTests.chiSquaredTail(deviance, cuts));
  }

  @Override
  public List<Remark> remarks(Analysis analysis) {
    SelectionLikelihood model = likelihood.apply(analysis);
    List<Remark> remarks = new ArrayList<>();
    if (IntStream.rangeClosed(0, cuts).anyMatch(model::isEmpty)) {
      remarks.add(
          new Remark(
              "an interval of p has no study",
              "Where no study's p-value is in one of a selection model's intervals, a weight goes to"
                  + " its bound of 0.01 or 100, and that bound shapes the answer."));
    }
    if (SelectionProfile.of(model, Double.POSITIVE_INFINITY).peaks().size() > 1) {
      remarks.add(new Remark("the likelihood has several peaks, and the highest is used", ""));
    }
    return remarks;
  }
}
