package org.metasim.internal.counts;

import java.util.List;
import org.metasim.effect.Effect;
import org.metasim.effect.Studies;

/**
 * The beta-binomial model (Kuss 2015). The 2K arms are independent. Each has a risk from a beta
 * distribution whose mean has the logit γ for controls and γ + δ for the treated, with one
 * dispersion for all. A study without events counts too.
 *
 * <p>It has no τ². Its δ compares mean risks, so under heterogeneity it is not the mean of the
 * studies' log odds ratios.
 */
public final class BetaBinomial extends CountModel {
  public static final BetaBinomial BB = new BetaBinomial();

  private BetaBinomial() {
    super("BB", "beta-binomial likelihood of the arms' mean risks", "Kuss 2015", 12_000, false);
  }

  @Override
  public boolean appliesTo(Effect measure) {
    return measure == Effect.LOG_OR;
  }

  @Override
  public boolean usesEveryStudy() {
    return true;
  }

  @Override
  int degreesOfFreedom(int k) {
    return 2 * k - 2;
  }

  @Override
  CountLikelihood likelihood(Studies studies) {
    List<Table> tables = Table.of(studies);
    Table.requireBothOutcomes(tables);
    Table.requireWholeNumbers(tables);
    return CountLikelihood.withBaseline(
        tables.stream().map(BetaBinomial::arms).toList(), Table.baseline(tables), false);
  }

  private static StudyLikelihood arms(Table table) {
    StudyLikelihood treated = new BetaBinomialArm(true, table.a(), table.sizeT());
    StudyLikelihood control = new BetaBinomialArm(false, table.c(), table.sizeC());
    return (out, at, depth) -> {
      treated.addTo(out, at, depth);
      control.addTo(out, at, depth);
    };
  }
}
