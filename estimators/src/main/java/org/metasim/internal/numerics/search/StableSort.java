package org.metasim.internal.numerics.search;

import java.util.Arrays;

/** A merge sort of indices by their keys. The JDK sorts indices only when they are boxed. */
public final class StableSort {
  /** Up to this length, insertion is quicker than merging. */
  private static final int SHORT = 32;

  private StableSort() {}

  /** Returns 0, 1, …, count − 1. */
  public static int[] indices(int count) {
    int[] indices = new int[count];
    Arrays.setAll(indices, i -> i);
    return indices;
  }

  /**
   * Rearranges the first indices so that their keys rise, and equal keys keep their order. Returns
   * how many pairs were out of order.
   */
  public static long sort(int[] indices, int count, double[] keys) {
    return sort(indices, 0, count, keys, count > SHORT ? new int[count / 2] : indices);
  }

  private static long sort(int[] indices, int from, int to, double[] keys, int[] spare) {
    if (to - from <= SHORT) {
      return insert(indices, from, to, keys);
    }
    int half = (to - from) / 2;
    long exchanges = sort(indices, from, from + half, keys, spare);
    exchanges += sort(indices, from + half, to, keys, spare);
    System.arraycopy(indices, from, spare, 0, half);
    int right = from + half;
    for (int left = 0, out = from; left < half; out++) {
      if (right < to && keys[indices[right]] < keys[spare[left]]) {
        indices[out] = indices[right++];
        exchanges += half - left;
      } else {
        indices[out] = spare[left++];
      }
    }
    return exchanges;
  }

  private static long insert(int[] indices, int from, int to, double[] keys) {
    int exchanges = 0;
    for (int i = from + 1; i < to; i++) {
      int index = indices[i];
      double key = keys[index];
      int place = i;
      for (; place > from && keys[indices[place - 1]] > key; place--) {
        indices[place] = indices[place - 1];
      }
      indices[place] = index;
      exchanges += i - place;
    }
    return exchanges;
  }
}
