package org.metasim.plugin.script;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.metasim.catalogue.Catalogue;
import org.metasim.design.Scenario;
import org.metasim.internal.design.DataSource;
import org.metasim.internal.simulation.StudySource;
import org.metasim.method.Method;
import org.metasim.method.Procedure;
import org.metasim.simulation.Runner;
import org.metasim.text.Words;

/**
 * The generators and methods of a user's scripts, with all that the driver found out by trying
 * them. It travels to the executors, and carries the scripts.
 */
public final class Scripts implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The Spark settings that concern scripts. */
  public static final List<String> SETTINGS =
      List.of(Language.R.setting, Language.PYTHON.setting, ScriptSettings.SECONDS_SETTING);

  /** What a generator's first replicate showed. */
  public record Shape(List<String> columns, List<String> truths) implements Serializable {}

  private final Map<String, ScriptGenerator> generators = new LinkedHashMap<>();
  private final Map<DataSource, Shape> shapes = new LinkedHashMap<>();
  private final List<DeclaredMethod> entries = new ArrayList<>();
  private final Map<String, ScriptVersion> versions = new HashMap<>();

  // These stay on the driver.
  private final transient List<TrialData> trialData = new ArrayList<>();
  private final transient Map<Script, List<Message>> descriptions = new LinkedHashMap<>();
  private final transient Consumer<String> warnings;

  Scripts(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  public static Scripts none() {
    return new Scripts(warning -> {});
  }

  /** Takes the scenarios of one source. */
  void addGenerator(ScriptGenerator untried, List<Scenario> scenarios, long seed) {
    Scenario first = scenarios.get(0);
    ScriptGenerator generator = untried.tried(first, new GeneratorSeeds(first, seed).ofData(1));
    GeneratorSource source = new GeneratorSource(generator, first, seed, 0.95, ScriptLog.NONE);
    generators.put(generator.function().shortName(), generator);
    shapes.put(
        DataSource.of(first), new Shape(source.frames(0, 1).get(0).names(), source.withTruth()));
    trialData.add(TrialData.of(generator, scenarios, seed));
  }

  void addBuiltInData() {
    trialData.addAll(0, TrialData.builtIn());
  }

  /** A doubtful function is left out if its name is taken, as a helper's may well be. */
  void addMethod(Script script, Signature function, boolean isDoubtful) {
    if (!function.name().matches("[\\w.]+")) {
      throw script.mistake(
          "a method's name has only the letters A to Z, digits and underscores, unlike "
              + Words.quoted(function.name()));
    }
    if (!function.isClearlyAMethod()) {
      throw script.mistake(
          function.name()
              + " must take (studies, level), but takes "
              + function.parameterNames()
              + "; if it is no method, give it another name");
    }
    DeclaredMethod entry =
        new DeclaredMethod(
            script, function, untried -> new ScriptTrial(untried, trialData, warnings).run());
    if (isDoubtful) {
      try {
        Catalogue.with(List.of(entry.asMethod(new ScriptVersion(1, 1), ScriptLog.NONE)));
      } catch (IllegalArgumentException e) {
        throw script.mistake("no method can be named " + Words.quoted(function.shortName()));
      }
    }
    entries.add(entry);
  }

  /** Finds the versions, now that the trials have loaded whatever the functions load themselves. */
  void describe(Collection<Script> scripts) {
    scripts.forEach(
        script ->
            descriptions.put(script, WorkerPool.with(script, ScriptLog.NONE, Worker::description)));
    entries.forEach(entry -> noteVersion(entry.script, List.of(entry.signature.name())));
    // A generator's version comes first, so that it is the same whether or not methods are tried.
    generators.forEach(
        (name, generator) ->
            noteVersion(generator.script(), List.of(generator.function().name(), "truth_" + name)));
  }

  private void noteVersion(Script script, List<String> functions) {
    versions.putIfAbsent(
        functions.get(0),
        ScriptVersion.of(functions, Objects.requireNonNull(descriptions.get(script))));
  }

  /** Returns a method for each function, by the words that name it in a message. */
  public Map<String, Method> methods(ScriptLog log) {
    Map<String, Method> methods = new LinkedHashMap<>();
    entries.forEach(
        entry ->
            methods.put(
                entry.script.name() + ": " + entry.signature.name(),
                entry.asMethod(Objects.requireNonNull(versions.get(entry.signature.name())), log)));
    return methods;
  }

  /**
   * Returns the source of a scenario's studies, whether that is a generator or a built-in model.
   */
  public StudySource source(Scenario scenario, long seed, double level, ScriptLog log) {
    return scenario.isGenerated()
        ? new GeneratorSource(generator(DataSource.of(scenario)), scenario, seed, level, log)
        : Runner.source(scenario, seed, level);
  }

  private ScriptGenerator generator(DataSource source) {
    return Objects.requireNonNull(generators.get(source.generator()));
  }

  public Map<DataSource, Shape> shapes() {
    return shapes;
  }

  /** Returns the version of a generator's code, its truth included. */
  public int version(DataSource source) {
    return Objects.requireNonNull(versions.get(generator(source).function().name())).current();
  }

  /** Returns whether a method can run on a source. All but a script's own need yi and vi. */
  public boolean suits(Procedure method, DataSource source) {
    Shape shape = shapes.get(source);
    boolean hasEstimates =
        shape == null || shape.columns.containsAll(List.of(Frames.EFFECTS, Frames.VARIANCES));
    return method.appliesTo(source.effect())
        && (hasEstimates || isScript(method))
        && basesOf(method).allMatch(script -> script.function().suits().contains(source));
  }

  /** Returns whether the answers are a script's as they are, and not a family's over them. */
  public static boolean isScript(Procedure method) {
    return method.method() instanceof ScriptMethod.Member;
  }

  /** Returns whether a part of a method's lineage is a script's function, which has its version. */
  public static boolean isFunction(Method part) {
    return part instanceof ScriptMethod;
  }

  private static Stream<ScriptMethod> basesOf(Procedure method) {
    return method.lineage().stream()
        .filter(ScriptMethod.class::isInstance)
        .map(ScriptMethod.class::cast);
  }

  /** Returns the script and the function that a method is or rests on. */
  public static Optional<String> functionOf(Procedure method) {
    return basesOf(method)
        .findFirst()
        .map(
            script ->
                script.function().script().name() + ": " + script.function().signature().name());
  }

  /** Returns the version that metasim 0.1 would have given a method with today's code. */
  public static int formerVersion(Procedure method) {
    return method.version()
        + basesOf(method).mapToInt(script -> script.versions().former() - script.version()).sum();
  }

  /**
   * Returns the bytes of the scripts and of the user's files that they load, by their file names.
   */
  public List<Map.Entry<String, byte[]>> files() {
    List<Map.Entry<String, byte[]>> files = new ArrayList<>();
    descriptions.forEach(
        (script, description) -> {
          files.add(
              Map.entry(
                  StringUtils.substringAfterLast("/" + script.name(), "/"),
                  script.bytes().getBytes(StandardCharsets.ISO_8859_1)));
          Worker.filesIn(description)
              .forEach((path, bytes) -> files.add(Map.entry(path.getFileName().toString(), bytes)));
        });
    return files;
  }

  /** Returns the versions of the interpreters and of their loaded packages, for the manifest. */
  public Map<String, String> software() {
    Map<String, Set<String>> software = new LinkedHashMap<>();
    descriptions.forEach(
        (script, description) -> {
          String language = script.language().title;
          for (List<String> words : Message.wordsOf(Message.Tag.SOFTWARE, description)) {
            boolean isInterpreter = words.get(0).equals(language);
            software
                .computeIfAbsent(
                    isInterpreter ? language : language + " packages", unused -> new TreeSet<>())
                .add(isInterpreter ? words.get(1) : String.join(" ", words));
          }
        });
    Map<String, String> joined = new LinkedHashMap<>();
    software.forEach((name, some) -> joined.put(name, String.join(", ", some)));
    return joined;
  }
}
