package org.metasim.internal.bias;

import java.util.List;
import java.util.function.Function;
import org.metasim.internal.method.FittedModel;
import org.metasim.method.Analysis;
import org.metasim.method.Cost;
import org.metasim.method.Method;

/**
 * Work that several methods rest on, and that is no method itself. It is done once for a
 * meta-analysis, and {@code plan} counts its cost once.
 */
class Basis<F> extends FittedModel<F> {
  private final Function<Analysis, F> work;

  Basis(String name, String reference, Cost cost, Function<Analysis, F> work) {
    super(name, name, reference, cost);
    this.work = work;
  }

  @Override
  protected final F fit(Analysis analysis) {
    return work.apply(analysis);
  }

  @Override
  public final List<Method> members() {
    return List.of();
  }
}
