package org.metasim.testing;

import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.metasim.design.DesignKeys;
import org.metasim.design.Scenario;
import org.metasim.design.ScenarioBuilder;
import org.metasim.design.SizeRule;
import org.metasim.effect.Effect;
import org.metasim.internal.model.Rates;
import org.metasim.model.BinaryOutcome;
import org.metasim.model.KnownVariance;
import org.metasim.model.LogRatioOfMeans;
import org.metasim.model.PerStudy;

/** Scenarios of any measure, written briefly. */
public final class Scenarios {
  private Scenarios() {}

  /** Returns a builder that is complete for every measure, with studies of the given sizes. */
  public static ScenarioBuilder of(Effect effect, int k, double tau2, double delta, int... sizes) {
    return Scenario.builder()
        .set(DesignKeys.EFFECT, effect.key())
        .set(DesignKeys.K, k)
        .set(DesignKeys.SIZES, IntStream.of(sizes).<SizeRule>mapToObj(SizeRule.Fixed::new).toList())
        .set(DesignKeys.TAU2, BigDecimal.valueOf(tau2))
        .set(DesignKeys.DELTA, BigDecimal.valueOf(delta))
        .set(BinaryOutcome.P_C, PerStudy.of(0.1))
        .set(LogRatioOfMeans.MEAN_C, PerStudy.of(0.7))
        .set(Rates.RATE_C, PerStudy.of(0.1))
        .set(KnownVariance.SE, PerStudy.of(0.1, 0.5));
  }
}
