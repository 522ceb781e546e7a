package org.metasim.plugin.script;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.metasim.internal.method.Call;
import org.metasim.internal.method.MethodGroup;
import org.metasim.internal.method.MethodTemplate;
import org.metasim.method.Cost;
import org.metasim.method.Method;
import org.metasim.method.NamedMethod;
import org.metasim.text.Words;

/**
 * A script's function that is a method, with each list of arguments that it has been tried with.
 */
final class DeclaredMethod implements Serializable {
  private static final long serialVersionUID = 1L;

  final Script script;
  final Signature signature;
  private final Map<String, ScriptFunction> tried = new HashMap<>();

  /** Stays on the driver, which has tried all that a study names before any executor starts. */
  private final transient UnaryOperator<ScriptFunction> trial;

  DeclaredMethod(Script script, Signature signature, UnaryOperator<ScriptFunction> trial) {
    this.script = script;
    this.signature = signature;
    this.trial = trial;
    if (signature.arguments().stream().noneMatch(Signature::isRequired)) {
      tried(List.of());
    }
  }

  private ScriptFunction tried(List<Call> arguments) {
    ScriptFunction untried = ScriptFunction.untried(script, signature, arguments);
    return tried.computeIfAbsent(untried.name(), unused -> trial.apply(untried));
  }

  /**
   * Returns what stands for it in a catalogue: its methods without arguments, and the maker of the
   * rest.
   */
  Method asMethod(ScriptVersion version, ScriptLog log) {
    return new Group(version, log);
  }

  private final class Group extends NamedMethod implements MethodGroup {
    private final List<Method> members = new ArrayList<>();

    Group(ScriptVersion version, ScriptLog log) {
      super(signature.shortName(), "", "", Cost.NONE);
      ScriptFunction bare = tried.get(signature.name());
      if (bare != null) {
        members.addAll(new ScriptMethod(bare, version, List.of(this), log).members());
      }
      if (!signature.arguments().isEmpty()) {
        members.add(new Template(version, log));
      }
    }

    @Override
    public List<Method> members() {
      return members;
    }
  }

  private final class Template extends NamedMethod implements MethodTemplate {
    private final ScriptVersion version;
    private final ScriptLog log;

    Template(ScriptVersion version, ScriptLog log) {
      super(
          signature.shortName(),
          "the " + script.language().title + " function " + signature.name(),
          script.name(),
          Cost.NONE);
      this.version = version;
      this.log = log;
    }

    @Override
    public String example() {
      return signature.arguments().stream()
          .map(NamedVector::name)
          .collect(Collectors.joining(",", name() + "(", ")"));
    }

    @Override
    public Method with(Call call) {
      List<NamedVector> parameters = signature.arguments();
      int given = call.arguments().size();
      if (given > parameters.size()
          || parameters.stream().skip(given).anyMatch(Signature::isRequired)) {
        throw new IllegalArgumentException(
            call
                + " has "
                + Words.count(given, "argument")
                + ", but the function takes "
                + example());
      }
      return new ScriptMethod(tried(call.arguments()), version, List.of(this), log);
    }
  }
}
