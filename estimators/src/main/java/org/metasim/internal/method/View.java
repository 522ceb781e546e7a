package org.metasim.internal.method;

import java.util.Set;
import org.metasim.method.Answers;
import org.metasim.method.BatchAnalysis;
import org.metasim.method.Method;

/**
 * A method that says for itself which estimand it is for and what its answers hold. It is the
 * general form of the public interfaces, such as {@code DeltaInterval}. Most extend {@link
 * SingleView}.
 */
public interface View extends Method {
  Target target();

  Set<AnswerPart> parts();

  /** Fills in its parts for every meta-analysis, or calls {@link Answers#fail}. */
  void answer(BatchAnalysis batch, Answers out);
}
