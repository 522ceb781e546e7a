package org.metasim.review.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.metasim.internal.method.AnswerPart;
import org.metasim.internal.method.Target;
import org.metasim.method.Analysis;
import org.metasim.method.Answer;
import org.metasim.method.Procedure;
import org.metasim.method.Remark;

/**
 * A method's answer on the user's studies. A number that the method does not give is NaN.
 *
 * @param p that of a test; or the two-sided one for δ = 0, from the test that the interval inverts
 * @param remarks what a reader should know about the answer
 */
public record Result(Procedure procedure, Answer answer, double p, List<Remark> remarks) {
  private static final Remark EMPTY_SET =
      new Remark(
          "the confidence set is empty, and shown as [0, 0]",
          "An empty set means that the studies agree more closely than their variances allow, even"
              + " with tau2 = 0.");
  private static final Remark IN_PIECES =
      new Remark("the confidence set is in pieces, and the limits span them all", "");

  static Result of(Procedure method, Analysis analysis) {
    Answer answer = method.answer(analysis);
    List<Remark> remarks = new ArrayList<>();
    if (answer.interval().isEmpty()) {
      remarks.add(EMPTY_SET);
    }
    if (answer.interval().isInPieces()) {
      remarks.add(IN_PIECES);
    }
    if (Double.isInfinite(answer.interval().lower())
        || Double.isInfinite(answer.interval().upper())) {
      remarks.add(new Remark("a limit is infinite", ""));
    }
    remarks.addAll(method.remarks(analysis));
    boolean testsDelta =
        method.id().target().equals(Target.DELTA)
            && Double.isNaN(answer.p())
            && !Double.isNaN(answer.interval().lower());
    return new Result(
        method, answer, testsDelta ? method.p(analysis) : answer.p(), List.copyOf(remarks));
  }

  public String name() {
    return procedure.id().name();
  }

  public Target target() {
    return procedure.id().target();
  }

  public boolean isFor(Target target) {
    return target().equals(target);
  }

  public boolean failed() {
    return answer.failure() != null;
  }

  public double estimate() {
    return answer.estimate();
  }

  public double lower() {
    return answer.interval().lower();
  }

  public double upper() {
    return answer.interval().upper();
  }

  /** Returns the standard error of an estimate of δ, or one that a script gives. */
  public double standardError() {
    return isFor(Target.DELTA) || procedure.parts().contains(AnswerPart.STANDARD_ERROR)
        ? answer.interval().standardError()
        : Double.NaN;
  }

  /** Returns why there is no answer, or the remarks in brief; often empty. */
  public String note() {
    return failed()
        ? "no answer: " + answer.failure()
        : remarks.stream().map(Remark::brief).collect(Collectors.joining("; "));
  }
}
