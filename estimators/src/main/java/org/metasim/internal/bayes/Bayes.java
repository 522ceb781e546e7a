package org.metasim.internal.bayes;

import static org.metasim.internal.method.AnswerPart.ESTIMATE;
import static org.metasim.internal.method.AnswerPart.INTERVAL;

import java.util.List;
import org.metasim.heterogeneity.MethodOfMoments;
import org.metasim.internal.method.Call;
import org.metasim.internal.method.FittedModel;
import org.metasim.internal.method.MethodTemplate;
import org.metasim.internal.method.Target;
import org.metasim.method.Analysis;
import org.metasim.method.Answer;
import org.metasim.method.Cost;
import org.metasim.method.Interval;
import org.metasim.method.Method;
import org.metasim.method.MethodFailure;
import org.metasim.method.NamedMethod;
import org.metasim.method.Remark;
import org.metasim.method.Tau2Estimator;
import org.metasim.method.Tau2Interval;
import org.metasim.model.Conditions;

/**
 * The Bayesian normal model (Röver 2020), with a flat prior on δ and a chosen one on τ. The
 * posterior density of τ is proportional to
 *
 * <p>prior(τ) exp(−½[Σ log(v + τ²) + log W + Q]),
 *
 * <p>where v is a study's variance, W is the sum of the weights 1/(v + τ²), and Q is the weighted
 * sum of squares about the weighted mean ȳ_w. Given τ, δ is normal with the mean ȳ_w and the
 * variance 1/W, and a new study's effect has the variance 1/W + τ². Their posteriors are the
 * mixtures over τ. Nothing is drawn at random.
 */
public final class Bayes extends FittedModel<TauPosterior> {
  private static final String REFERENCE = "Röver 2020";
  private static final String EXAMPLE = "BAYES(half-normal(0.5))";
  private static final Cost FIT = new Cost(3_000, 450, 0);
  private static final Cost QUANTILE = new Cost(4_500, 0, 0);
  private static final Cost SHORTEST = new Cost(80_000, 0, 0);

  /** Makes the model for any prior. */
  public static final MethodTemplate TEMPLATE = new Template();

  /** The one prior that {@code all} includes. */
  public static final Method USUAL = TEMPLATE.with(Call.parse(EXAMPLE));

  private final Prior prior;
  private final List<Method> members;

  private Bayes(Call call, Prior prior) {
    super(call.toString(), "the Bayesian normal model", REFERENCE, FIT.times(prior.work()));
    this.prior = prior;
    String shortest = "SHORTEST_" + name();
    String bayesian = "Bayesian (" + call.arguments().get(0) + " prior)";
    members =
        List.of(
            new OfTau2(bayesian + ": the posterior median and the central credible interval"),
            view(
                name(),
                bayesian + " posterior median, with the central credible interval",
                QUANTILE.times(3 * prior.work()),
                Target.DELTA,
                Bayes::delta,
                ESTIMATE,
                INTERVAL),
            view(
                name(),
                bayesian + ": the central interval of the posterior predictive distribution",
                QUANTILE.times(2 * prior.work()),
                Target.PREDICTION,
                (tau, analysis, out) ->
                    tau.ofEffect(true).central(analysis.level(), out.interval()),
                INTERVAL),
            view(
                shortest,
                bayesian + " shortest: the shortest credible interval for tau, squared",
                SHORTEST,
                Target.TAU2,
                (tau, analysis, out) -> {
                  tau.shortest(analysis.level(), out.interval());
                  square(out.interval());
                },
                INTERVAL),
            shortest(shortest, bayesian + " shortest credible interval", Target.DELTA),
            shortest(shortest, bayesian + " shortest prediction interval", Target.PREDICTION));
  }

  private Method shortest(String name, String description, Target target) {
    return view(
        name,
        description,
        SHORTEST,
        target,
        (tau, analysis, out) ->
            tau.ofEffect(target.equals(Target.PREDICTION))
                .shortest(analysis.level(), out.interval()),
        INTERVAL);
  }

  @Override
  public List<Method> members() {
    return members;
  }

  @Override
  protected TauPosterior fit(Analysis analysis) {
    if (isImproper(analysis.studies().count())) {
      throw new MethodFailure("a flat prior needs at least 3 studies");
    }
    return new TauPosterior(analysis.sums(), prior);
  }

  private boolean isImproper(int k) {
    return prior.shape() == Prior.Shape.FLAT && k < 3;
  }

  private static void delta(TauPosterior tau, Analysis analysis, Answer out) {
    NormalMixture delta = tau.ofEffect(false);
    out.setEstimate(delta.quantile(0.5));
    delta.central(analysis.level(), out.interval());
    out.interval().setTest(delta::twiceTheTailAtZero);
  }

  private static void square(Interval limits) {
    limits.set(limits.lower() * limits.lower(), limits.upper() * limits.upper());
  }

  @Override
  public List<String> warnings(List<? extends Conditions> scenarios) {
    return scenarios.stream().anyMatch(scenario -> isImproper(scenario.k()))
        ? List.of(name() + " will fail where k is 2: its posterior needs 3 studies.")
        : List.of();
  }

  @Override
  public List<Remark> remarks(Analysis analysis) {
    return Math.sqrt(analysis.tau2(MethodOfMoments.DL)) > 3 * prior.scale()
        ? List.of(
            new Remark(
                "the studies differ far more than the prior expects",
                "A prior's scale is in the units of the effect. Here DL's estimate of tau is over"
                    + " three times that scale, so try a larger one."))
        : List.of();
  }

  /** As an estimator of τ², the posterior median also gives the families, such as HKSJ_. */
  private final class OfTau2 extends NamedMethod implements Tau2Estimator, Tau2Interval {
    OfTau2(String description) {
      super(Bayes.this.name(), description, REFERENCE, FIT.times(prior.work()));
    }

    @Override
    public List<Method> restsOn() {
      return List.of(Bayes.this);
    }

    @Override
    public double estimate(Analysis analysis) {
      double tau = fitted(analysis).quantile(0.5);
      return tau * tau;
    }

    @Override
    public void limits(Analysis analysis, Interval out) {
      fitted(analysis).central(analysis.level(), out);
      square(out);
    }
  }

  private static final class Template extends NamedMethod implements MethodTemplate {
    Template() {
      super(
          "BAYES",
          "the Bayesian normal model; the prior for tau is half-normal(SCALE), half-cauchy(SCALE),"
              + " jeffreys or flat",
          REFERENCE,
          null);
    }

    @Override
    public String example() {
      return EXAMPLE;
    }

    @Override
    public Method with(Call call) {
      return new Bayes(call, Prior.of(call.arguments()));
    }
  }
}
