package org.metasim.plugin;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.metasim.catalogue.Catalogue;
import org.metasim.design.Scenario;
import org.metasim.method.Method;
import org.metasim.method.MethodFault;
import org.metasim.plugin.script.LoadedScripts;
import org.metasim.plugin.script.ScriptLog;
import org.metasim.plugin.script.Scripts;
import org.metasim.study.DesignBlock;
import org.metasim.study.GeneratorKeys;
import org.metasim.study.StudyFile;
import org.metasim.text.BadInput;
import org.metasim.text.Words;

/** A user's jars and scripts, loaded. Any mistake in them is a {@link BadInput}. */
public final class OwnCode implements StudyFile.Code {
  private final List<Method> fromJars = new ArrayList<>();
  private final LoadedScripts scripts;
  private final ScriptLog log;
  private List<Path> jarPaths = List.of();
  private List<String> classNames = List.of();
  private @Nullable OwnMethods tried;

  /**
   * Loads the files.
   *
   * @param scripts paths or Hadoop URIs
   * @param log gets what the scripts print while this JVM's catalogue is used
   */
  public OwnCode(
      List<Path> jars,
      List<String> scripts,
      Map<String, String> sparkSettings,
      ScriptLog log,
      Consumer<String> warnings) {
    if (!jars.isEmpty()) {
      try {
        MethodJars opened = MethodJars.open(jars);
        jarPaths = opened.paths();
        classNames = opened.methodClasses();
        classNames.forEach(name -> fromJars.add(MethodJars.create(name, opened.loader())));
        Catalogue.with(fromJars);
      } catch (IOException | IllegalArgumentException e) {
        throw new BadInput("--jars: " + Words.printable(String.valueOf(e.getMessage())), e);
      }
    }
    this.log = log;
    this.scripts = blamingScripts(() -> new LoadedScripts(scripts, sparkSettings, warnings));
  }

  private static <T> T blamingScripts(Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInput e) {
      throw new BadInput("--scripts: " + e.getMessage(), e);
    } catch (MethodFault e) {
      throw new MethodFault("--scripts: " + e.getMessage(), e);
    }
  }

  @Override
  public Map<String, GeneratorKeys> generators() {
    return scripts.generators();
  }

  /** Returns the generators of some scenarios, for a command that runs no method. */
  public OwnMethods generatorsOf(List<Scenario> scenarios, long seed) {
    Scripts generators =
        scripts.tryGenerators(scenarios.stream().filter(Scenario::isGenerated).toList(), seed);
    return new OwnMethods(
        List.of(), new OwnMethods.Shipment(List.of(), generators), Catalogue.builtIn(), log);
  }

  @Override
  public OwnMethods methodsFor(List<DesignBlock> blocks, long seed) {
    List<Scenario> generated =
        blocks.stream()
            .filter(block -> block.generator().isPresent())
            .flatMap(block -> block.scenarios().stream())
            .toList();
    boolean hasBuiltIn =
        generated.isEmpty() || blocks.stream().anyMatch(block -> block.generator().isEmpty());
    Scripts functions = blamingScripts(() -> scripts.tryAll(generated, seed, hasBuiltIn));
    Map<String, Method> named = functions.methods(log);
    List<Method> methods = new ArrayList<>(fromJars);
    methods.addAll(named.values());
    try {
      tried =
          new OwnMethods(
              jarPaths,
              new OwnMethods.Shipment(classNames, functions),
              Catalogue.with(methods),
              log);
      return tried;
    } catch (IllegalArgumentException e) {
      // The catalogue knows a method by its class, and the user by its function.
      String refusal = String.valueOf(e.getMessage());
      for (Map.Entry<String, Method> function : named.entrySet()) {
        refusal =
            refusal.replaceFirst(
                "^\\S+(?= is named '" + Pattern.quote(function.getValue().name()) + "')",
                Matcher.quoteReplacement(function.getKey()));
      }
      throw new BadInput("--scripts: " + refusal, e);
    }
  }

  /** Returns the methods as they were tried for a study file, or else on built-in data. */
  public OwnMethods methods() {
    return tried == null ? methodsFor(List.of(), 0) : tried;
  }
}
