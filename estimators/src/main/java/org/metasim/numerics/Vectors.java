package org.metasim.numerics;

import java.util.Optional;
import org.metasim.internal.Internal;

/**
 * Says whether this JVM computes with the processor's vectors. They need the module {@code
 * jdk.incubator.vector} and the optimising compiler. Results have the same bits without them.
 */
@Internal
public final class Vectors {
  /** The JVM option that adds the Vector API. */
  public static final String OPTION = "--add-modules=jdk.incubator.vector";

  private static final boolean HAS_MODULE =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
  private static final int BITS = HAS_MODULE ? usableBits() : 0;

  private Vectors() {}

  public static boolean inUse() {
    return BITS > 0;
  }

  /** Returns the path that runs, in words: "512-bit vectors", say, or "no vectors". */
  public static String path() {
    return inUse() ? BITS + "-bit vectors" : "no vectors";
  }

  /** Returns the JVM option that would turn the vectors on, if they are off for want of it. */
  public static Optional<String> missingOption() {
    return HAS_MODULE ? Optional.empty() : Optional.of(OPTION);
  }

  private static int usableBits() {
    try {
      return (Integer) vectorClass("VectorWidth").getDeclaredMethod("usableBits").invoke(null);
    } catch (ReflectiveOperationException | LinkageError unusable) {
      // The API is still incubating, so a later JDK may have changed it.
      return 0;
    }
  }

  /** Creates an instance of a class of src/vector. Call it only if vectors are in use. */
  static <T> T create(String name, Class<T> type) {
    try {
      return vectorClass(name).asSubclass(type).getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this build lacks the class " + name, e);
    }
  }

  /** Finds a class by name, since it links only where the module is present. */
  private static Class<?> vectorClass(String name) throws ClassNotFoundException {
    return Class.forName(Vectors.class.getPackageName() + "." + name);
  }
}
