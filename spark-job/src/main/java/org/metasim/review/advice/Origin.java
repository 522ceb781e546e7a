package org.metasim.review.advice;

import java.util.Set;
import java.util.stream.Collectors;
import org.metasim.catalogue.Catalogue;
import org.metasim.kdb.KdbExact;
import org.metasim.method.Method;
import org.metasim.method.Procedure;

/** Where a method comes from, with the most conventional source first. */
enum Origin {
  PUBLISHED,
  METASIM,
  USER;

  private static final Set<Class<?>> BUILT_IN_CLASSES =
      Catalogue.builtIn().allTargets().stream()
          .flatMap(procedure -> procedure.lineage().stream())
          .map(Method::getClass)
          .collect(Collectors.toUnmodifiableSet());

  /** Returns the least conventional origin among a method and those that it rests on. */
  static Origin of(Procedure method) {
    if (!method.lineage().stream().map(Method::getClass).allMatch(BUILT_IN_CLASSES::contains)) {
      return USER;
    }
    return method.lineage().contains(KdbExact.KDB_EXACT) ? METASIM : PUBLISHED;
  }
}
