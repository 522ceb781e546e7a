package org.metasim.plugin.script;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A script's function, as its name and its parameters declare it.
 *
 * @param name such as {@code batch_tau2_RANGE}
 * @param parameters each has the role "required", "optional" or "rest"; or it is a default that is
 *     a constant, with the role "key" or "vector"
 */
record Signature(String name, List<NamedVector> parameters) implements Serializable {
  private static final String BATCH = "batch_";
  private static final List<String> OFFERED = List.of("level", "seed", "design");

  static Signature of(Message message) {
    List<NamedVector> vectors = NamedVector.in(message);
    return new Signature(vectors.get(0).name(), List.copyOf(vectors.subList(1, vectors.size())));
  }

  boolean isBatch() {
    return name.startsWith(BATCH);
  }

  /** Returns what the function is: tau2, delta, prediction, method, generate or truth. */
  String kind() {
    return halves()[0];
  }

  /** Returns the name of the method or the generator. */
  String shortName() {
    return halves()[1];
  }

  private String[] halves() {
    return name.substring(isBatch() ? BATCH.length() : 0).split("_", 2);
  }

  boolean takes(String parameter) {
    return parameters.stream().anyMatch(each -> each.name().equals(parameter));
  }

  static boolean isRequired(NamedVector parameter) {
    return parameter.role().equals("required");
  }

  static boolean isRest(NamedVector parameter) {
    return parameter.role().equals("rest");
  }

  /** Returns those of level, seed and design that a method takes by name, after the studies. */
  List<String> offered() {
    return parameters.stream().skip(1).map(NamedVector::name).filter(OFFERED::contains).toList();
  }

  /** Returns the parameters after the studies that have no special name. */
  private List<NamedVector> others() {
    return parameters.stream()
        .skip(1)
        .filter(each -> !OFFERED.contains(each.name()) && !isRest(each))
        .toList();
  }

  /** Returns whether the level goes second, to a parameter of another name or to the rest. */
  boolean takesLevelByPlace() {
    return !offered().contains("level") && (!others().isEmpty() || takes("..."));
  }

  /** Returns the parameters of a method that the arguments in its name fill, in order. */
  List<NamedVector> arguments() {
    return others().stream().skip(takesLevelByPlace() ? 1 : 0).toList();
  }

  /** Without a parameter named level, a second one that has a default may be for something else. */
  boolean isClearlyAMethod() {
    return !parameters.isEmpty()
        && (!takesLevelByPlace()
            || (others().stream().limit(1).allMatch(Signature::isRequired)
                && arguments().stream().noneMatch(Signature::isRequired)));
  }

  String parameterNames() {
    return parameters.stream().map(NamedVector::name).collect(Collectors.joining(", ", "(", ")"));
  }
}
