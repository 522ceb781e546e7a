package org.metasim.method;

import java.io.IOError;
import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.metasim.effect.Effect;
import org.metasim.effect.Studies;
import org.metasim.internal.method.AnswerPart;

/** Decides whether what a method threw is a replicate's failure, and under which reason. */
final class FailureReasons {
  static final String NOT_FINITE = "the answer is not a finite number";
  static final String LIMITS_REVERSED = "the lower limit is above the upper";

  /** Bounds the search through a chain of causes, which may be a loop. */
  private static final int MAX_CAUSES = 20;

  private FailureReasons() {}

  /** A bad argument whose message is fixed, and so can serve as a failure's reason. */
  static final class NotAVariance extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    NotAVariance() {
      super("Q(t) needs a t that is finite and not negative");
    }
  }

  /** Returns the reason to count the failure under; throws if it depends on the machine. */
  static String of(Method method, Throwable thrown) {
    if (thrown instanceof MethodFailure
        || thrown instanceof Studies.MissingSizes
        || thrown instanceof NotAVariance) {
      return String.valueOf(thrown.getMessage());
    }
    throwIfFault(method, thrown);
    return "threw " + thrown.getClass().getName();
  }

  static void throwIfFault(Method method, Throwable thrown) {
    Throwable cause = thrown;
    for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
      if (cause instanceof MethodFault fault) {
        throw fault;
      }
      if (cause instanceof OutOfMemoryError memory) {
        throw memory;
      }
      if (dependsOnMachine(cause)) {
        throw new MethodFault(
            "the method " + method.name() + " could not run: " + cause + cure(cause), thrown);
      }
    }
  }

  private static boolean dependsOnMachine(Throwable cause) {
    return cause instanceof VirtualMachineError
        || cause instanceof LinkageError
        || cause instanceof ClassNotFoundException
        || cause instanceof IOException
        || cause instanceof IOError
        || cause instanceof InterruptedException
        || cause instanceof SecurityException;
  }

  private static String cure(Throwable cause) {
    if (cause instanceof NoClassDefFoundError || cause instanceof ClassNotFoundException) {
      return "; add the library that has that class to --jars";
    }
    if (cause instanceof StackOverflowError) {
      return "; it recurses without end, or needs a larger stack (Java's -Xss)";
    }
    return cause.getCause() == null ? "" : ", caused by " + cause.getCause();
  }

  /** Returns why a method has no answer for a measure that it does not apply to. */
  static String notApplicable(Effect measure) {
    return measure.hasSizes() ? "does not apply to " + measure.key() : "needs the arm sizes";
  }

  /** Returns why numbers are no answer, or null if they are one. A limit may be infinite. */
  static @Nullable String ofNumbers(
      Set<AnswerPart> parts, double estimate, double lower, double upper, double p) {
    if ((parts.contains(AnswerPart.ESTIMATE) && !Double.isFinite(estimate))
        || (parts.contains(AnswerPart.INTERVAL) && Double.isNaN(upper - lower))) {
      return NOT_FINITE;
    }
    if (parts.contains(AnswerPart.P) && !(p >= 0 && p <= 1)) {
      return "the p-value is not a number from 0 to 1";
    }
    return lower > upper ? LIMITS_REVERSED : null;
  }
}
