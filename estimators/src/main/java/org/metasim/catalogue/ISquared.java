package org.metasim.catalogue;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.metasim.internal.method.AnswerPart;
import org.metasim.internal.method.Target;
import org.metasim.internal.method.View;
import org.metasim.method.Answers;
import org.metasim.method.BatchAnalysis;
import org.metasim.method.BatchShared;
import org.metasim.method.Cost;
import org.metasim.method.Method;
import org.metasim.method.NamedMethod;
import org.metasim.method.Procedure;

/**
 * Any estimator or interval of τ² as one of I² (Higgins and Thompson 2002), by the map t ↦ t/(t +
 * v̂). The typical variance is v̂ = (K − 1)/(W − Σw²/W), with w = 1/v and W = Σw.
 */
final class ISquared extends NamedMethod implements View {
  private static final BatchShared<double[]> TYPICAL_VARIANCES =
      BatchShared.of(batch -> new double[batch.batch().capacity()], ISquared::findTypicalVariances);

  private final Procedure tau2;

  ISquared(Procedure tau2) {
    super(
        tau2.id().name(),
        "I² from the tau2 of " + tau2.id().name(),
        "Higgins and Thompson 2002",
        Cost.CLOSED_FORM);
    this.tau2 = tau2;
  }

  @Override
  public Target target() {
    return Target.I2;
  }

  @Override
  public Set<AnswerPart> parts() {
    return tau2.parts().stream()
        .filter(part -> part == AnswerPart.ESTIMATE || part == AnswerPart.INTERVAL)
        .collect(Collectors.toSet());
  }

  @Override
  public List<Method> restsOn() {
    return List.of(tau2.method());
  }

  @Override
  public void answer(BatchAnalysis batch, Answers out) {
    tau2.answer(batch, out);
    double[] typical = batch.get(TYPICAL_VARIANCES);
    for (double[] row : List.of(out.estimates(), out.lowers(), out.uppers())) {
      for (int j = 0; j < batch.size(); j++) {
        row[j] = row[j] == Double.POSITIVE_INFINITY ? 1 : row[j] / (row[j] + typical[j]);
      }
    }
    Arrays.fill(out.standardErrors(), Double.NaN);
  }

  /** W² − Σw² is summed over pairs of studies, since the difference would cancel. */
  private static void findTypicalVariances(double[] out, BatchAnalysis batch) {
    double[][] variances = batch.batch().variances();
    for (int j = 0; j < batch.size(); j++) {
      double total = 0;
      double pairs = 0;
      for (double[] study : variances) {
        double w = 1 / study[j];
        pairs += 2 * w * total;
        total += w;
      }
      out[j] = (variances.length - 1) * total / pairs;
    }
  }
}
