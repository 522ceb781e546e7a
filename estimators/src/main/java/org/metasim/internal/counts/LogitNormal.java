package org.metasim.internal.counts;

import java.util.List;
import java.util.stream.IntStream;
import org.metasim.effect.Column;
import org.metasim.effect.Effect;
import org.metasim.effect.Studies;
import org.metasim.method.MethodFailure;

/**
 * The logit-normal model of proportions (Stijnen, Hamza and Özdemir 2010). A study's events are
 * binomial with the logit δ + τZ, where Z is standard normal.
 */
public final class LogitNormal extends CountModel {
  public static final LogitNormal LN = new LogitNormal();

  private LogitNormal() {
    super(
        "LN",
        "logit-normal likelihood of the counts",
        "Stijnen, Hamza and Özdemir 2010",
        6_000,
        true);
  }

  @Override
  public boolean appliesTo(Effect measure) {
    return measure == Effect.LOGIT;
  }

  @Override
  CountLikelihood likelihood(Studies studies) {
    List<BinomialCount> counts =
        IntStream.range(0, studies.count())
            .mapToObj(i -> new BinomialCount(studies.get(Column.EVENTS, i), studies.size(i), 0))
            .toList();
    if (counts.stream().allMatch(count -> count.events == 0)) {
      throw new MethodFailure("no subject had the event, so the logit would be infinite");
    }
    if (counts.stream().allMatch(count -> count.events == count.trials)) {
      throw new MethodFailure("every subject had the event, so the logit would be infinite");
    }
    return CountLikelihood.withoutBaseline(counts.stream().map(RandomEffect::of).toList());
  }
}
