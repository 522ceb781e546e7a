package org.metasim.internal.numerics;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/** The vectors that the kernels use: the widest that the processor has, from 128 to 512 bits. */
public final class VectorWidth {
  private static final int WIDEST =
      Math.min(DoubleVector.SPECIES_PREFERRED.length(), LongVector.SPECIES_PREFERRED.length());

  /** The tests set this, to try every width on any processor. Java emulates one that it lacks. */
  private static final int FORCED = Integer.getInteger("metasim.test.lanes", 0);

  private static final int LANES = FORCED > 0 ? FORCED : WIDEST;

  public static final VectorSpecies<Double> SPECIES =
      LANES >= 8
          ? DoubleVector.SPECIES_512
          : LANES >= 4 ? DoubleVector.SPECIES_256 : DoubleVector.SPECIES_128;

  private VectorWidth() {}

  /**
   * Returns the number of lanes, or 0 if vectors would be emulated, which is slower than plain
   * code. On x86 Java emulates the masks of two lanes.
   */
  static int usableLanes() {
    HotSpotDiagnosticMXBean jvm =
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    boolean optimises =
        jvm.getVMOption("UseCompiler").getValue().equals("true")
            && jvm.getVMOption("TieredStopAtLevel").getValue().equals("4");
    int leastLanes = System.getProperty("os.arch").matches("amd64|x86_64") ? 4 : 2;
    return FORCED > 0 || (optimises && WIDEST >= leastLanes) ? SPECIES.length() : 0;
  }
}
