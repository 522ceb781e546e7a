package org.metasim.plugin.script;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.metasim.internal.design.DataSource;
import org.metasim.internal.method.Call;
import org.metasim.internal.method.Target;

/**
 * A script's method with its arguments, and what the driver has found out about it.
 *
 * @param gives each estimand's parts. Its key is empty if the function's name gives the estimand.
 * @param suits the sources of data that it applies to
 * @param atOnce whether it is called on many replicates at once
 * @param baseline null during the trial
 */
record ScriptFunction(
    Script script,
    Signature signature,
    List<Call> arguments,
    Map<String, Set<String>> gives,
    Set<DataSource> suits,
    boolean atOnce,
    @Nullable Baseline baseline)
    implements Serializable {

  static ScriptFunction untried(Script script, Signature signature, List<Call> arguments) {
    return new ScriptFunction(script, signature, arguments, Map.of(), Set.of(), false, null);
  }

  /** Returns the function's name, with the arguments. */
  String name() {
    return new Call(signature.name(), arguments).toString();
  }

  String methodName() {
    return arguments.isEmpty()
        ? signature.shortName()
        : new Call(signature.shortName().toUpperCase(Locale.ROOT), arguments).toString();
  }

  boolean isByEstimand() {
    return signature.kind().equals("method");
  }

  Target target(String estimand) {
    return Target.named(isByEstimand() ? estimand : signature.kind());
  }

  List<NamedVector> argumentVectors() {
    List<NamedVector> vectors = new ArrayList<>();
    for (Call argument : arguments) {
      String text = argument.toString();
      Object value =
          argument.isNumber()
              ? (Object) argument.number()
              : text.matches("true|false") ? (Object) Boolean.valueOf(text) : text;
      vectors.add(
          NamedVector.of(
              "argument", signature.arguments().get(vectors.size()).name(), List.of(value)));
    }
    return vectors;
  }

  /** Names some parts, for a message. */
  static String describe(Set<String> parts) {
    if (parts.contains("lower") != parts.contains("upper")) {
      return parts.contains("lower") ? "lower without upper" : "upper without lower";
    }
    if (parts.equals(Set.of("estimate")) || parts.equals(Set.of("lower", "upper"))) {
      return parts.size() == 1 ? "an estimate alone" : "limits alone";
    }
    return parts.isEmpty() ? "nothing" : String.join(", ", new TreeSet<>(parts));
  }
}
