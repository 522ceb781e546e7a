package org.metasim.testing;

import java.util.List;
import org.metasim.catalogue.Catalogue;
import org.metasim.internal.bias.BiasFamily;
import org.metasim.method.Procedure;

/**
 * The corrections for publication bias, and the tests. They favour positive effects and often fail
 * by design, so they have properties and pinned bits of their own.
 */
public final class BiasCatalogue {
  private BiasCatalogue() {}

  public static boolean has(Procedure method) {
    return method.lineage().stream()
        .anyMatch(part -> part.getClass().getPackage().equals(BiasFamily.class.getPackage()));
  }

  /**
   * Returns the built-in methods for the three released estimands, without these and those of
   * {@link CountCatalogue}.
   */
  public static List<Procedure> others() {
    return Catalogue.builtIn().all().stream()
        .filter(method -> !has(method) && !CountCatalogue.has(method))
        .toList();
  }

  /** Returns these methods, with the families over DL and REML only. */
  public static List<Procedure> sample() {
    return Catalogue.builtIn().allTargets().stream()
        .filter(method -> has(method) && !Catalogue.isMappedToISquared(method))
        .filter(
            method ->
                method.method().familyMember().stream()
                    .allMatch(member -> member.tau2().name().matches("DL|REML")))
        .toList();
  }
}
