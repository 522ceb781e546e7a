package org.metasim.report.values;

import java.util.List;
import java.util.stream.LongStream;

/** Ways to cut a long list down. */
public final class Sublists {
  private Sublists() {}

  /** Splits the items into as few runs as will do, of nearly equal length. */
  public static <T> List<List<T>> split(List<T> items, int most) {
    long size = items.size();
    long runs = (size + most - 1) / most;
    return LongStream.range(0, runs)
        .mapToObj(
            i ->
                items.subList(
                    (int) ((i * size + runs - 1) / runs),
                    (int) (((i + 1) * size + runs - 1) / runs)))
        .toList();
  }

  /** Returns evenly spaced items, with the first and the last. */
  public static <T> List<T> thin(List<T> items, int most) {
    return items.size() <= most
        ? items
        : LongStream.range(0, most)
            .mapToObj(i -> items.get((int) (i * (items.size() - 1) / (most - 1))))
            .toList();
  }
}
