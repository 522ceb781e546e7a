package org.metasim.internal.method;

/** What an answer may hold. The measures of a method's performance follow from its parts. */
public enum AnswerPart {
  ESTIMATE,
  INTERVAL,
  STANDARD_ERROR,
  /** A p-value. A test has this part alone, and may put its statistic in the estimate's place. */
  P,
  /** Whether the method warned, which only a script can. */
  WARNING
}
