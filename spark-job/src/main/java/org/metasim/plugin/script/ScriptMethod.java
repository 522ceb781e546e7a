package org.metasim.plugin.script;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.metasim.effect.Batch;
import org.metasim.effect.Effect;
import org.metasim.internal.method.AnswerPart;
import org.metasim.internal.method.MethodGroup;
import org.metasim.internal.method.Origin;
import org.metasim.internal.method.Target;
import org.metasim.internal.method.View;
import org.metasim.method.Analysis;
import org.metasim.method.Answers;
import org.metasim.method.BatchAnalysis;
import org.metasim.method.BatchShared;
import org.metasim.method.Cost;
import org.metasim.method.Method;
import org.metasim.method.MethodFailure;
import org.metasim.method.NamedMethod;
import org.metasim.method.Tau2Estimator;
import org.metasim.performance.Measure;
import org.metasim.text.Words;

/**
 * A script's function as methods, one for each estimand. One call for a replicate serves them all,
 * and every family that is built on one.
 */
final class ScriptMethod implements MethodGroup {
  private final ScriptFunction function;
  private final ScriptVersion version;
  private final List<Method> bases;
  private final ScriptLog log;
  private final List<Method> members = new ArrayList<>();
  private final BatchShared<List<Reply>> replies =
      BatchShared.of(analysis -> new ArrayList<>(), this::ask);

  /** It rests on what stands for its function in the catalogue, which makes it the user's own. */
  ScriptMethod(ScriptFunction function, ScriptVersion version, List<Method> bases, ScriptLog log) {
    this.function = function;
    this.version = version;
    this.bases = bases;
    this.log = log;
    function
        .gives()
        .forEach(
            (estimand, parts) ->
                members.add(
                    function.signature().kind().equals("tau2") && parts.contains("estimate")
                        ? new Estimator()
                        : new Member(estimand)));
  }

  ScriptFunction function() {
    return function;
  }

  ScriptVersion versions() {
    return version;
  }

  @Override
  public List<Method> members() {
    return members;
  }

  @Override
  public String name() {
    return function.methodName();
  }

  @Override
  public int version() {
    return version.current();
  }

  @Override
  public List<Method> restsOn() {
    return bases;
  }

  @Override
  public boolean appliesTo(Effect measure) {
    return function.suits().stream().anyMatch(source -> source.effect() == measure);
  }

  @Override
  public boolean usesEveryStudy() {
    return true;
  }

  private void ask(List<Reply> out, BatchAnalysis analysis) {
    Batch batch = analysis.batch();
    Origin origin = analysis.origin();
    out.clear();
    if (origin instanceof GeneratorSource source) {
      IntFunction<Reply> ofReplicate = source.replies(this, frames -> call(frames, analysis));
      IntStream.range(0, batch.size()).forEach(j -> out.add(ofReplicate.apply(batch.replicate(j))));
    } else {
      out.addAll(call(Frames.of(batch), analysis));
    }
  }

  /** Calls the script on frames of one shape, and checks the shape of each reply. */
  private List<Reply> call(Frames frames, BatchAnalysis analysis) {
    Origin origin = analysis.origin();
    Batch batch = analysis.batch();
    List<NamedVector> design =
        origin != null
            ? NamedVector.keysOf(origin.scenario())
            : List.of(
                NamedVector.of("key", "effect", List.of(batch.measure().key())),
                NamedVector.numbers("key", "k", batch.k()));
    String place = origin == null ? "" : ReplicateName.place(origin.scenario());
    ScriptCall call = new ScriptCall(function, frames, analysis.level(), design, place, log);
    List<Reply> given =
        call.replies(function.atOnce() ? ScriptCall.Mode.TOGETHER : ScriptCall.Mode.IN_TURN);
    for (int j = 0; j < given.size(); j++) {
      Reply reply = given.get(j);
      if (reply.is(Message.Tag.FAILURE)) {
        log.addFailure(call, j, reply.reason());
      } else if (!reply.is(Message.Tag.ANSWER)) {
        throw call.wrongShape(j, reply.reason());
      } else if (reply.index() == 0) {
        checkParts(call, j, reply);
      }
    }
    return given;
  }

  private void checkParts(ScriptCall call, int index, Reply reply) {
    reply
        .parts()
        .forEach(
            (estimand, parts) -> {
              Set<String> expected = function.gives().getOrDefault(estimand, Set.of());
              if (!parts.isEmpty() && !parts.equals(expected)) {
                throw function
                    .script()
                    .mistake(
                        "%s returned %s%s, but was taken from the trial data sets to give %s; every answer must have the same names"
                            .formatted(
                                call.describe(index, index),
                                ScriptFunction.describe(parts),
                                estimand.isEmpty() ? "" : " for " + Words.quoted(estimand),
                                ScriptFunction.describe(expected)));
              }
            });
  }

  /** The function's answers for one estimand. */
  class Member extends NamedMethod implements View {
    private final String estimand;
    private final Set<AnswerPart> parts = EnumSet.of(AnswerPart.WARNING);

    Member(String estimand) {
      super(
          function.methodName(),
          "the " + function.script().language().title + " function " + function.name(),
          function.script().name(),
          Cost.NONE);
      this.estimand = estimand;
      Set<String> given = Objects.requireNonNull(function.gives().get(estimand));
      Map.of(
              "estimate",
              AnswerPart.ESTIMATE,
              "se",
              AnswerPart.STANDARD_ERROR,
              "lower",
              AnswerPart.INTERVAL,
              "p",
              AnswerPart.P)
          .forEach(
              (name, part) -> {
                if (given.contains(name)) {
                  parts.add(part);
                }
              });
      // An estimate beside a prediction interval is its centre, and beside a test its statistic.
      if (!Measure.BIAS.isReportedFor(target())) {
        parts.removeAll(List.of(AnswerPart.ESTIMATE, AnswerPart.STANDARD_ERROR));
      }
    }

    @Override
    public final Target target() {
      return function.target(estimand);
    }

    @Override
    public Set<AnswerPart> parts() {
      return parts;
    }

    @Override
    public List<Method> restsOn() {
      return List.of(ScriptMethod.this);
    }

    /** A number that is missing is left for the caller to count as a failure. */
    @Override
    public void answer(BatchAnalysis batch, Answers out) {
      List<Reply> given = batch.get(replies);
      for (int j = 0; j < batch.size(); j++) {
        Reply reply = given.get(j);
        out.warned()[j] = reply.warned();
        if (reply.is(Message.Tag.FAILURE)) {
          out.fail(j, reply.reason());
        } else {
          out.estimates()[j] =
              target().kind() == Target.Kind.PREDICTION
                  ? Double.NaN
                  : reply.part(estimand, "estimate");
          out.standardErrors()[j] = reply.part(estimand, "se");
          out.lowers()[j] = reply.part(estimand, "lower");
          out.uppers()[j] = reply.part(estimand, "upper");
          out.pValues()[j] = reply.part(estimand, "p");
        }
      }
    }
  }

  /** An estimator of τ², on which every family is built. */
  private final class Estimator extends Member implements Tau2Estimator {
    Estimator() {
      super("");
    }

    @Override
    public double estimate(Analysis analysis) {
      Reply reply = analysis.batch().get(replies).get(analysis.studies().indexInBatch());
      if (reply.is(Message.Tag.FAILURE)) {
        throw new MethodFailure(reply.reason());
      }
      return reply.part("", "estimate");
    }
  }
}
