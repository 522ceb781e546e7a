package org.metasim.review.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.metasim.method.Analysis;
import org.metasim.method.MethodId;
import org.metasim.method.Procedure;
import org.metasim.method.Remark;
import org.metasim.review.input.Dataset;

/** Runs methods on a user's studies, each once, and notes what a reader of the answers needs. */
public final class Findings {
  /** With fewer studies, τ² is barely estimated at all. */
  private static final int FEW_STUDIES = 5;

  private final Dataset data;
  private final Analysis analysis;
  private final Analysis ofEveryStudy;
  private final Map<MethodId, Result> known = new HashMap<>();
  private final List<Result> results;

  public Findings(Dataset data, List<Procedure> methods, double level) {
    this.data = data;
    analysis = Analysis.of(data.studies(), level);
    ofEveryStudy =
        data.all().size() > data.studies().count()
            ? Analysis.of(data.everyStudy(), level)
            : analysis;
    results = methods.stream().map(this::resultOf).toList();
  }

  public Dataset data() {
    return data;
  }

  public Analysis analysis() {
    return analysis;
  }

  /** Returns the results of the methods that were given at the start. */
  public List<Result> results() {
    return results;
  }

  /** Returns the result of any method. */
  public Result resultOf(Procedure method) {
    return known.computeIfAbsent(
        method.id(), id -> Result.of(method, method.usesEveryStudy() ? ofEveryStudy : analysis));
  }

  /** Returns sentences to print once, under these results. */
  public List<String> notes(List<Result> shown) {
    List<String> notes = new ArrayList<>();
    int k = data.studies().count();
    if (k < FEW_STUDIES) {
      notes.add(
          ("With only %d studies, K is very small: the between-study variance is poorly estimated,"
                  + " and Wald intervals for the overall effect can be far too narrow.")
              .formatted(k));
    }
    shown.stream()
        .flatMap(result -> result.remarks().stream())
        .map(Remark::explanation)
        .filter(explanation -> !explanation.isEmpty())
        .distinct()
        .forEach(notes::add);
    return notes;
  }
}
