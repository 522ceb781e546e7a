package org.metasim.catalogue;

import java.util.List;
import org.metasim.method.Method;
import org.metasim.method.MethodFamily;

/** The built-in methods for rare events and few studies. */
final class CountMethods {
  static final List<Method> METHODS = List.of();
  static final List<MethodFamily> FAMILIES = List.of();

  private CountMethods() {}
}
