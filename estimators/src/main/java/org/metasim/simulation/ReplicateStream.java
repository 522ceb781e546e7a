package org.metasim.simulation;

import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.metasim.effect.Seeds;
import org.metasim.model.RowStreams;
import org.metasim.performance.Span;

/**
 * The random numbers of a batch's replicates. Each has its own xoshiro256++ (Blackman and Vigna
 * 2021), started from the scenario's key and the replicate's number. The inherited state is that of
 * the replicate whose turn it is, and the others wait in arrays.
 */
final class ReplicateStream extends XoShiRo256PlusPlus implements RowStreams {
  private static final long NO_INT = -1;
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private final long[] key;
  private final long[] words0 = new long[Span.BLOCK];
  private final long[] words1 = new long[Span.BLOCK];
  private final long[] words2 = new long[Span.BLOCK];
  private final long[] words3 = new long[Span.BLOCK];

  /** A long gives two ints. This has each place's second one, unsigned, until it is taken. */
  private final long[] spareInts = new long[Span.BLOCK];

  private int current;

  ReplicateStream(long[] key) {
    super(key);
    this.key = key;
  }

  /**
   * Turns to a place of the batch, and puts the start of a replicate there. Returns a seed for the
   * methods' own random numbers.
   */
  long start(int place, int replicate) {
    putAway();
    current = place;
    long offset = replicate * GOLDEN_RATIO;
    state0 = Seeds.mix(key[0] + offset);
    state1 = Seeds.mix(key[1] + offset);
    state2 = Seeds.mix(key[2] + offset);
    state3 = Seeds.mix(key[3] + offset);
    spareInts[place] = NO_INT;
    return Seeds.mix(state0 ^ Seeds.mix(state1));
  }

  /** Gives the same ints as the library, but keeps the unused half of a long for each place. */
  @Override
  public int nextInt() {
    long bits = spareInts[current];
    if (bits == NO_INT) {
      bits = next();
      spareInts[current] = bits >>> Integer.SIZE;
    } else {
      spareInts[current] = NO_INT;
    }
    return (int) bits;
  }

  @Override
  public void turnTo(int place) {
    putAway();
    takeOut(place);
  }

  @Override
  public void nextOfEach(int places, long[] out) {
    putAway();
    scramble(places, words0, words3, out);
    advance(places, words0, words1, words2, words3);
    takeOut(current);
  }

  // The generator's two halves, as loops that the JIT turns into vectors.
  private static void scramble(int places, long[] a, long[] d, long[] out) {
    for (int j = 0; j < places; j++) {
      out[j] = Long.rotateLeft(a[j] + d[j], 23) + a[j];
    }
  }

  private static void advance(int places, long[] a, long[] b, long[] c, long[] d) {
    for (int j = 0; j < places; j++) {
      long second = b[j];
      long third = c[j] ^ a[j];
      long fourth = d[j] ^ second;
      a[j] ^= fourth;
      b[j] = second ^ third;
      c[j] = third ^ (second << 17);
      d[j] = Long.rotateLeft(fourth, 45);
    }
  }

  /** Undoes {@link #advance}, whose second and third words differ by b ^ (b << 17). */
  @Override
  public void stepBack() {
    long fourth = Long.rotateRight(state3, 45);
    long mixed = state1 ^ state2;
    long second = mixed ^ (mixed << 17) ^ (mixed << 34) ^ (mixed << 51);
    state0 ^= fourth;
    state2 = state1 ^ second ^ state0;
    state1 = second;
    state3 = fourth ^ second;
  }

  private void putAway() {
    words0[current] = state0;
    words1[current] = state1;
    words2[current] = state2;
    words3[current] = state3;
  }

  private void takeOut(int place) {
    current = place;
    state0 = words0[place];
    state1 = words1[place];
    state2 = words2[place];
    state3 = words3[place];
  }
}
