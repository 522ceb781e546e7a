package org.metasim.internal.counts;

import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.metasim.effect.Effect;
import org.metasim.effect.Studies;

/**
 * The models of a study's treated events a, given its m events in all, which leave the baseline
 * out: model 7 of Jackson and others (2018), and metafor's CM.EL and CM.AL. The study's effect is θ
 * = δ + τZ, with a standard normal Z.
 *
 * <p>For odds the exact law of a is noncentral hypergeometric. If events are rare, a is nearly
 * binomial of m, with the logit θ + log(n_T/n_C). For rates that law is exact, with the arms'
 * person-times for their sizes.
 */
public final class ConditionalModel extends CountModel {
  public static final ConditionalModel CMEL =
      new ConditionalModel("CMEL", "exact conditional likelihood of the counts", true);
  public static final ConditionalModel CMAL =
      new ConditionalModel("CMAL", "approximate conditional likelihood of rare events", false);

  private final boolean exact;

  private ConditionalModel(String name, String words, boolean exact) {
    super(name, words, "Stijnen, Hamza and Özdemir 2010", exact ? 50_000 : 6_000, true);
    this.exact = exact;
  }

  @Override
  public boolean appliesTo(Effect measure) {
    return measure == Effect.LOG_OR || (exact && measure == Effect.LOG_IRR);
  }

  @Override
  CountLikelihood likelihood(Studies studies) {
    List<Table> tables = Table.informative(studies);
    if (exact && studies.measure() == Effect.LOG_OR) {
      Table.requireOverlap(tables);
      Table.requireWholeNumbers(tables);
      return CountLikelihood.withoutBaseline(
          tables.stream().map(t -> RandomEffect.of(new HypergeometricCount(t))).toList());
    }
    Table.requireEvents(tables);
    return CountLikelihood.withoutBaseline(
        tables.stream()
            .map(t -> new BinomialCount(t.a(), t.a() + t.c(), FastMath.log(t.sizeT() / t.sizeC())))
            .map(RandomEffect::of)
            .toList());
  }
}
