package org.metasim.plugin.script;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.metasim.design.Scenario;
import org.metasim.internal.design.DataSource;
import org.metasim.method.MethodFault;
import org.metasim.study.GeneratorKeys;
import org.metasim.text.BadInput;
import org.metasim.text.Words;

/** A user's scripts, loaded on the driver. Their functions have not been called yet. */
public final class LoadedScripts {
  private final Map<Script, List<Signature>> functions = new LinkedHashMap<>();
  private final Map<String, ScriptGenerator> generators = new LinkedHashMap<>();
  private final Consumer<String> warnings;

  /**
   * Loads scripts from paths or Hadoop URIs.
   *
   * @throws MethodFault caused by a {@code BadInput} for a mistake in a script
   */
  public LoadedScripts(
      List<String> locations, Map<String, String> sparkSettings, Consumer<String> warnings) {
    this.warnings = warnings;
    for (String location : new LinkedHashSet<>(locations)) {
      Script script = Script.read(location, sparkSettings);
      List<Signature> all = WorkerPool.with(script, ScriptLog.NONE, Worker::signatures);
      if (all.stream().allMatch(function -> function.kind().equals("truth"))) {
        throw script.mistake(
            "no function is named tau2_NAME, delta_NAME, prediction_NAME, method_NAME or generate_NAME, with or without batch_ in front");
      }
      functions.put(script, all);
    }
    functions.forEach(
        (script, all) ->
            all.stream()
                .filter(function -> function.kind().equals("generate"))
                .forEach(
                    function -> {
                      Signature truth =
                          all.stream()
                              .filter(other -> other.name().equals("truth_" + function.shortName()))
                              .findFirst()
                              .orElse(null);
                      generators.putIfAbsent(
                          function.shortName(), new ScriptGenerator(script, function, truth, null));
                    }));
  }

  /** Returns the keys of each generator, by its name. */
  public Map<String, GeneratorKeys> generators() {
    Map<String, GeneratorKeys> keys = new LinkedHashMap<>();
    generators.forEach((name, generator) -> keys.put(name, generator.keys()));
    return keys;
  }

  /** Tries the generators that some scenarios use, and no method. */
  public Scripts tryGenerators(List<Scenario> scenarios, long seed) {

    Scripts scripts = new Scripts(warnings);
    Map<DataSource, List<Scenario>> bySource = new LinkedHashMap<>();
    scenarios.forEach(
        scenario ->
            bySource
                .computeIfAbsent(DataSource.of(scenario), unused -> new ArrayList<>())
                .add(scenario));
    bySource.forEach(
        (source, some) -> scripts.addGenerator(checked(source.generator()), some, seed));
    scripts.describe(functions.keySet());
    return scripts;
  }

  /** A function whose name only happens to start so is checked no sooner than it is used. */
  private ScriptGenerator checked(String name) {
    ScriptGenerator generator = generators.get(name);
    if (generator == null) {
      throw new BadInput(
          "these scenarios were drawn by generate_"
              + Words.printable(name)
              + "; give its script to --scripts");
    }
    Signature function = generator.function();
    functions.forEach(
        (script, all) ->
            all.stream()
                .filter(
                    other ->
                        other.shortName().equals(name) && other.kind().matches("generate|truth"))
                .filter(
                    other ->
                        !script.equals(generator.script())
                            || !(other.equals(function) || other.equals(generator.truth())))
                .forEach(
                    other -> {
                      throw script.mistake(
                          other.name()
                              + " does not go with "
                              + function.name()
                              + " in "
                              + generator.script().name()
                              + ": a generator is one function, and its truth stands in the same script");
                    }));
    if (function.isBatch() && function.parameters().isEmpty()) {
      throw generator
          .script()
          .mistake(function.name() + " must take the number of replicates first");
    }
    for (NamedVector parameter :
        generator.truth() == null ? List.<NamedVector>of() : generator.truth().parameters()) {
      if (Signature.isRequired(parameter)
          && !parameter.name().equals("seed")
          && !function.takes(parameter.name())) {
        throw generator
            .script()
            .mistake(
                "truth_"
                    + name
                    + " takes "
                    + Words.quoted(parameter.name())
                    + ", which is no factor of "
                    + function.name());
      }
    }
    return generator;
  }

  /**
   * Tries the generators of some scenarios, and every method on their data and perhaps on built-in
   * data.
   */
  public Scripts tryAll(List<Scenario> generated, long seed, boolean onBuiltInData) {
    Scripts scripts = generated.isEmpty() ? new Scripts(warnings) : tryGenerators(generated, seed);
    if (onBuiltInData) {
      scripts.addBuiltInData();
    }
    functions.forEach(
        (script, all) -> {
          // Before method_ had a meaning, a script could give such a name to a function of any
          // kind.

          Set<String> taken =
              all.stream()
                  .filter(function -> function.kind().matches("tau2|delta|prediction"))
                  .map(Signature::shortName)
                  .collect(Collectors.toSet());
          boolean mayBeOld = !taken.isEmpty();
          for (Signature function :
              all.stream().filter(each -> !each.kind().matches("generate|truth")).toList()) {
            if (function.kind().equals("method") && taken.contains(function.shortName())) {
              continue;
            }
            try {
              scripts.addMethod(script, function, mayBeOld && function.kind().equals("method"));
            } catch (MethodFault e) {
              if (!mayBeOld || !function.kind().equals("method")) {
                throw e;
              }
              warnings.accept(function.name() + " is taken for no method. " + e.getMessage());
            }
          }
        });
    scripts.describe(functions.keySet());
    return scripts;
  }
}
