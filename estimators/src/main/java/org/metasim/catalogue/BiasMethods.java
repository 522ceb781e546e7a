package org.metasim.catalogue;

import java.util.List;
import org.metasim.method.Method;
import org.metasim.method.MethodFamily;

/** The built-in corrections for publication bias, and the tests. */
final class BiasMethods {
  static final List<Method> METHODS = List.of();
  static final List<MethodFamily> FAMILIES = List.of();

  private BiasMethods() {}
}
