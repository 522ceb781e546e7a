package org.metasim.internal.counts;

import java.util.List;
import org.metasim.effect.Effect;
import org.metasim.effect.Studies;

/**
 * The unconditional model with random study effects: model 5 of Jackson and others (2018), and
 * metafor's UM.RS. The arms are binomial with the logits, or Poisson with the log rates,
 *
 * <p>η_T = γ + σZ′ + δ + τZ/2 and η_C = γ + σZ′ − τZ/2,
 *
 * <p>where Z and Z′ are independent and standard normal. Both are integrated out, where metafor
 * takes Laplace's approximation. A study without events counts too.
 */
public final class RandomBaselines extends CountModel {
  public static final RandomBaselines UMRS = new RandomBaselines();

  private RandomBaselines() {
    super(
        "UMRS",
        "likelihood of both arms' counts given random baselines",
        "Jackson, Law, Stijnen, Viechtbauer and White 2018",
        110_000,
        true);
  }

  @Override
  public boolean appliesTo(Effect measure) {
    return measure == Effect.LOG_OR || measure == Effect.LOG_IRR;
  }

  @Override
  public boolean usesEveryStudy() {
    return true;
  }

  @Override
  CountLikelihood likelihood(Studies studies) {
    List<Table> tables = Table.of(studies);
    Table.requireBothOutcomes(tables);
    return CountLikelihood.withBaseline(
        tables.stream().map(t -> new TwoRandomEffects(t.treated(), t.control())).toList(),
        Table.baseline(tables),
        true);
  }
}
