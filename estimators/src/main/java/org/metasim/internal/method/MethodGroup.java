package org.metasim.internal.method;

import java.util.List;
import org.metasim.method.Method;

/**
 * Stands in the catalogue for several methods, which may share a name if their estimands differ.
 */
public interface MethodGroup extends Method {
  /** Returns the methods, which should rest on this one. */
  List<Method> members();
}
