package org.metasim.numerics;

import java.util.Optional;
import org.metasim.internal.Internal;
import org.metasim.internal.numerics.Kernels;

/**
 * Says whether this JVM computes with the processor's vectors. They need the module {@code
 * jdk.incubator.vector} and the optimising compiler. Results have the same bits without them.
 */
@Internal
public final class Vectors {
  /** The JVM option that adds the Vector API. */
  public static final String OPTION = "--add-modules=jdk.incubator.vector";

  private Vectors() {}

  public static boolean inUse() {
    return Kernels.WIDTH > 0;
  }

  /** Returns the path that runs, in words: "512-bit vectors", say, or "no vectors". */
  public static String path() {
    return inUse() ? Kernels.WIDTH * Double.SIZE + "-bit vectors" : "no vectors";
  }

  /** Returns the JVM option that would turn the vectors on, if they are off for want of it. */
  public static Optional<String> missingOption() {
    return Kernels.HAS_MODULE ? Optional.empty() : Optional.of(OPTION);
  }
}
