package org.metasim.internal.model;

import org.metasim.model.Bounds;
import org.metasim.model.DesignKey;
import org.metasim.model.PerStudy;

/** The design keys of {@code effect: log-irr}. */
public final class Rates {
  public static final DesignKey<PerStudy> RATE_C =
      DesignKey.perStudy("rate_c", "λ_C", "Rate in the control arm", Bounds.from("1e-12", "1e6"))
          .orDrawnFrom(StudyLaw.Kind.UNIFORM, StudyLaw.Kind.LOG_NORMAL);

  /** An arm's person-time is its size times this. */
  public static final DesignKey<PerStudy> FOLLOW_UP =
      DesignKey.perStudy("follow_up", "", "Follow-up of a subject", Bounds.from("1e-6", "1e9"))
          .byDefault(PerStudy.of(1));

  private Rates() {}
}
