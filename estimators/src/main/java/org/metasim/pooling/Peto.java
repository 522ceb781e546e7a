package org.metasim.pooling;

import org.metasim.effect.Column;
import org.metasim.effect.Effect;
import org.metasim.effect.Studies;
import org.metasim.method.Interval;
import org.metasim.method.MethodFailure;

/**
 * Peto's common log odds ratio (Yusuf and others 1985), Σ(a − E)/ΣI, with the variance 1/ΣI and a
 * Wald interval. It is one Newton step from no effect, so it is biased for a large effect or very
 * unequal arms.
 *
 * <p>A study of n subjects has a events under treatment and m in all. With no effect, a has the
 * mean E = m n_T/n and the variance I = m (n − m) n_T n_C / (n²(n − 1)).
 */
public final class Peto extends CommonEffectOfCounts {
  public static final Peto PETO = new Peto();

  private Peto() {
    super(
        "PETO",
        "Peto: a common odds ratio from observed less expected events",
        "Yusuf, Peto, Lewis, Collins and Sleight 1985");
  }

  @Override
  public boolean appliesTo(Effect measure) {
    return measure == Effect.LOG_OR;
  }

  @Override
  void pool(Studies studies, double z, Interval out) {
    double excess = 0;
    double information = 0;
    for (int i = 0; i < studies.count(); i++) {
      double a = studies.get(Column.EVENTS_T, i);
      double events = a + studies.get(Column.EVENTS_C, i);
      double n = studies.get(Column.N_T, i) + studies.get(Column.N_C, i);
      double treatedShare = studies.get(Column.N_T, i) / n;
      excess += a - events * treatedShare;
      information += events * (n - events) * treatedShare * (1 - treatedShare) / (n - 1);
    }
    if (information == 0) {
      throw new MethodFailure("no study has both an event and a subject without one");
    }
    out.setSymmetric(excess / information, 1 / Math.sqrt(information), z);
  }
}
