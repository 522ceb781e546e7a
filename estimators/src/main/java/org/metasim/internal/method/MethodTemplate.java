package org.metasim.internal.method;

import org.metasim.method.Method;

/** A name that takes arguments, such as SM(0.025,0.5). It makes a method for each list of them. */
public interface MethodTemplate extends Method {
  /** Returns a name with arguments, to show in messages and lists. */
  String example();

  /**
   * Returns the method, or a {@link MethodGroup}. Every name in it ends in the call's text.
   *
   * @throws IllegalArgumentException with the cause, if the arguments do not suit
   */
  Method with(Call call);
}
