package org.metasim.method;

import java.util.ArrayList;
import java.util.List;

/** A method, followed by all that it rests on, directly or not, each once. */
final class Lineage {
  private Lineage() {}

  static List<Method> of(Method method) {
    List<Method> lineage = new ArrayList<>(List.of(method));
    for (int i = 0; i < lineage.size(); i++) {
      for (Method basis : lineage.get(i).restsOn()) {
        // By class and name, since restsOn may make a new instance on each call.
        if (lineage.stream()
            .noneMatch(m -> m.getClass() == basis.getClass() && m.name().equals(basis.name()))) {
          lineage.add(basis);
        }
      }
    }
    return List.copyOf(lineage);
  }

  static int version(List<Method> lineage) {
    int version = 1;
    for (Method part : lineage) {
      // A family member's own number includes its estimator's, which is in the lineage too.
      version += part.familyMember().map(m -> m.family().version()).orElseGet(part::version) - 1;
    }
    return version;
  }
}
