package org.metasim.catalogue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.metasim.internal.method.MethodGroup;
import org.metasim.method.Method;
import org.metasim.method.Procedure;

/** Methods by their names in upper case. A name has at most one method for each estimand. */
final class Shelf {
  private static final Comparator<Procedure> BY_TARGET =
      Comparator.comparing(method -> method.id().target());

  private final List<Procedure> all = new ArrayList<>();
  private final Map<String, List<Procedure>> byName = new HashMap<>();

  /** Returns a group's members, or else the method itself. */
  static List<Method> members(Method method) {
    return method instanceof MethodGroup group ? group.members() : List.of(method);
  }

  /** Adds a method, unless its name is taken for its estimand. Returns whether it did. */
  boolean add(Method method) {
    Procedure procedure = Procedure.of(method);
    List<Procedure> named =
        byName.computeIfAbsent(Names.upper(method.name()), name -> new ArrayList<>());
    for (Procedure other : named) {
      if (other.id().target().equals(procedure.id().target())) {
        return false;
      }
    }
    named.add(procedure);
    named.sort(BY_TARGET);
    return all.add(procedure);
  }

  boolean has(String upperCaseName) {
    return byName.containsKey(upperCaseName);
  }

  List<Procedure> named(String upperCaseName) {
    return List.copyOf(byName.getOrDefault(upperCaseName, List.of()));
  }

  /** Returns the methods by estimand, and otherwise as they were added. */
  List<Procedure> all() {
    return all.stream().sorted(BY_TARGET).toList();
  }
}
