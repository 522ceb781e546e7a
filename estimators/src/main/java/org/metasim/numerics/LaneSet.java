package org.metasim.numerics;

import org.metasim.internal.numerics.Kernels;

/**
 * The lanes that a step still has to work on, in rising order. Whether a lane belongs is close to a
 * coin toss, so the selections count by arithmetic, where a branch would often be mispredicted.
 */
final class LaneSet {
  private static final long WANTED_BITS = Double.doubleToRawLongBits(LaneSearch.WANTED);

  final int[] lanes;
  int count;

  /** The first lane of each vector that has a member, as of {@link #findVectors}. */
  final int[] vectors;

  int vectorCount;

  LaneSet(int capacity) {
    lanes = new int[capacity];
    vectors = new int[capacity];
  }

  void clear() {
    count = 0;
  }

  void add(int lane) {
    lanes[count++] = lane;
  }

  /** Selects the lanes whose root is {@link LaneSearch#WANTED}. */
  void selectWanted(double[] roots, int size) {
    int found = 0;
    for (int r = 0; r < size; r++) {
      lanes[found] = r;
      found += oneIfWanted(roots[r]);
    }
    count = found;
  }

  /** Copies the results of some lanes to the roots, and selects those that are still wanted. */
  void selectWanted(LaneSet among, double[] results, double[] roots) {
    int found = 0;
    for (int i = 0, size = among.count; i < size; i++) {
      int r = among.lanes[i];
      roots[r] = results[r];
      lanes[found] = r;
      found += oneIfWanted(results[r]);
    }
    count = found;
  }

  /** Only equal bits leave 64 zeros, and 64 is the only count with bit 6 set. */
  private static int oneIfWanted(double root) {
    return Long.numberOfLeadingZeros(Double.doubleToRawLongBits(root) ^ WANTED_BITS) >>> 6;
  }

  void findVectors() {
    int width = Kernels.WIDTH;
    int end = count == 0 ? 0 : lanes[count - 1] + 1;
    int found = 0;
    if (2 * count > end) {
      // Few vectors can be idle, so take them all.
      for (int first = 0; first < end; first += width) {
        vectors[found++] = first;
      }
    } else {
      int last = -1;
      for (int i = 0; i < count; i++) {
        int first = lanes[i] & -width;
        vectors[found] = first;
        found += (last - first) >>> 31;
        last = first;
      }
    }
    vectorCount = found;
  }
}
