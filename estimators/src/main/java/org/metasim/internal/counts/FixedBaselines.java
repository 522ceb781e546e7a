package org.metasim.internal.counts;

import java.util.List;
import org.metasim.effect.Effect;
import org.metasim.effect.Studies;

/**
 * The unconditional model with fixed study effects: model 4 of Jackson and others (2018), and
 * metafor's UM.FS. The arms are binomial with the logits, or Poisson with the log rates,
 *
 * <p>η_T = γ_i + δ + τZ/2 and η_C = γ_i − τZ/2,
 *
 * <p>where Z is standard normal and each study's γ_i is a parameter.
 */
public final class FixedBaselines extends CountModel {
  public static final FixedBaselines UMFS = new FixedBaselines();

  private FixedBaselines() {
    super(
        "UMFS",
        "likelihood of both arms' counts given fixed baselines",
        "Jackson, Law, Stijnen, Viechtbauer and White 2018",
        9_000,
        true);
  }

  @Override
  public boolean appliesTo(Effect measure) {
    return measure == Effect.LOG_OR || measure == Effect.LOG_IRR;
  }

  @Override
  CountLikelihood likelihood(Studies studies) {
    List<Table> tables = Table.informative(studies);
    Table.requireOverlap(tables);
    return CountLikelihood.withOwnBaselines(
        tables.stream().map(t -> RandomEffect.split(t.treated(), t.control())).toList(),
        tables.stream().map(table -> Table.baseline(List.of(table))).toList());
  }
}
