package org.metasim.plugin.script;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.StreamCorruptedException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.metasim.text.Words;

/**
 * What metasim and a worker send each other. On the pipe it is three little-endian 32-bit integers
 * (the tag, the bytes of the words, and how many numbers there are), the words in UTF-8, each ended
 * by a zero byte, and then the numbers as raw doubles.
 */
@SuppressWarnings("ArrayRecordComponent") // Messages are never compared as a whole.
record Message(Tag tag, List<String> words, double[] numbers) implements Serializable {
  /** A tag's number is its place here. The workers list the same. */
  enum Tag {
    /** Its {@link NamedVector}s say what the worker is to do. */
    REQUEST,
    /** What a method returned, as {@link Reply} reads it. */
    ANSWER,
    /** The vectors that a generator or a truth returned. */
    FRAMES,
    /** The function raised an error on these studies. */
    FAILURE,
    /** What the function returned is no answer. The word says what it is. */
    WRONG_SHAPE,
    /** On trial data, the function read the named column, which is not there. */
    LACKS_COLUMN,
    /** A batch function drew random numbers or warned, so it must be called a row at a time. */
    NOT_AT_ONCE,
    /** The script cannot be loaded, or lacks a package. */
    BAD_SCRIPT,
    /** The interpreter ran out of memory or stack, or could not use a file. */
    FAULT,
    /** A function's name and parameters, as {@link Signature} reads them. */
    SIGNATURE,
    /** The name that a top-level statement defines, if that is all it does, and its code. */
    STATEMENT,
    /** The same, as version 0.1 of metasim took it. */
    FORMER_STATEMENT,
    /** The path of a file of the user's that the script has loaded. */
    FILE,
    /** The name and version of the interpreter, or of a loaded package. */
    SOFTWARE,
    END,
    /** A worker's first message. Its number is one that no other program would send by chance. */
    STARTED
  }

  private static final int STARTED_NUMBER = 1835365473;
  private static final int MAX_BYTES = 1 << 30;
  private static final int MAX_LINE_LENGTH = 400;

  static Message read(InputStream in) throws IOException {
    ByteBuffer header = bytes(in, 3 * Integer.BYTES);
    int tag = header.getInt();
    int textBytes = header.getInt();
    int count = header.getInt();
    boolean isKnown = tag == STARTED_NUMBER || (tag > 0 && tag < Tag.values().length - 1);
    if (!isKnown || textBytes < 0 || count < 0 || textBytes + 8L * count > MAX_BYTES) {
      throw new StreamCorruptedException();
    }
    List<String> words =
        List.of(StandardCharsets.UTF_8.decode(bytes(in, textBytes)).toString().split("\0", -1));
    double[] numbers = new double[count];
    bytes(in, count * Double.BYTES).asDoubleBuffer().get(numbers);
    return new Message(
        tag == STARTED_NUMBER ? Tag.STARTED : Tag.values()[tag],
        List.copyOf(words.subList(0, words.size() - 1)),
        numbers);
  }

  private static ByteBuffer bytes(InputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  void writeRequest(OutputStream out) throws IOException {
    byte[] text = (String.join("\0", words) + "\0").getBytes(StandardCharsets.UTF_8);
    ByteBuffer bytes =
        ByteBuffer.allocate(3 * Integer.BYTES + text.length + numbers.length * Double.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN);
    bytes
        .putInt(0)
        .putInt(text.length)
        .putInt(numbers.length)
        .put(text)
        .asDoubleBuffer()
        .put(numbers);
    out.write(bytes.array());
    out.flush();
  }

  /** Returns the words as one short line that is safe to print. */
  String line() {
    String line = Words.printable(String.join(" ", words)).strip().replaceAll(" {2,}", " ");
    return line.isEmpty()
        ? "an error without a message"
        : Words.printable(line.substring(0, Math.min(line.length(), MAX_LINE_LENGTH)));
  }

  /** Returns whether two replies are of one kind, and the numbers that both have are close. */
  boolean agreesWith(Message other, double tolerance) {
    return tag == other.tag
        && IntStream.range(0, Math.min(numbers.length, other.numbers.length))
            .allMatch(i -> areClose(numbers[i], other.numbers[i], tolerance));
  }

  static boolean areClose(double a, double b, double tolerance) {
    return !(Math.abs(a - b) > tolerance * (1 + Math.abs(a)));
  }

  /** Returns the words of those messages that have a tag. */
  static List<List<String>> wordsOf(Tag tag, List<Message> messages) {
    return messages.stream().filter(message -> message.tag == tag).map(Message::words).toList();
  }
}
