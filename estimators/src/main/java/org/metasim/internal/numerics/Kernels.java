package org.metasim.internal.numerics;

import java.lang.reflect.Constructor;

/**
 * Finds the vector code. A kernel is an interface for inner loops. Its implementation is in
 * src/vector, and is loaded by name, since it links only where the JVM has the Vector API.
 */
public final class Kernels {
  /** Rows are padded to a multiple of this many lanes, which the widest vector holds. */
  public static final int TILE = 8;

  public static final boolean HAS_MODULE =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();

  /** The number of doubles in a vector, or 0 where vectors are not in use. */
  public static final int WIDTH = HAS_MODULE ? usableWidth() : 0;

  private Kernels() {}

  private static int usableWidth() {
    try {
      Class<?> width = Class.forName(Kernels.class.getPackageName() + ".VectorWidth");
      return (Integer) width.getDeclaredMethod("usableLanes").invoke(null);
    } catch (ReflectiveOperationException | LinkageError unusable) {
      // The API is still incubating, so a later JDK may have changed it.
      return 0;
    }
  }

  /** Creates the {@code VectorXKernel} for an {@code XKernel}. Vectors must be in use. */
  public static <T> T create(Class<T> kernel) {
    String name = kernel.getPackageName() + ".Vector" + kernel.getSimpleName();
    try {
      Constructor<? extends T> constructor =
          Class.forName(name).asSubclass(kernel).getDeclaredConstructor();
      constructor.setAccessible(true);
      return constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this build lacks the class " + name, e);
    }
  }
}
