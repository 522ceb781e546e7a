package org.metasim.testing;

import java.util.List;
import org.metasim.catalogue.Catalogue;
import org.metasim.method.Procedure;

/**
 * The methods for rare events and few studies. Most are slow, and some fail by design, so they have
 * properties and pinned bits of their own.
 */
public final class CountCatalogue {
  private CountCatalogue() {}

  public static boolean has(Procedure method) {
    return method.lineage().stream()
        .anyMatch(
            part ->
                part.getClass().getPackageName().matches(".*internal\\.(counts|bayes|pooling)"));
  }

  /** Returns these methods, with the families over REML only, and HKSJ over BAYES. */
  public static List<Procedure> sample() {
    return Catalogue.builtIn().all().stream()
        .filter(CountCatalogue::has)
        .filter(
            method ->
                method.method().familyMember().isEmpty()
                    || method.id().name().matches("IVHET|.*_REML|HKSJ_BAYES.*"))
        .toList();
  }
}
