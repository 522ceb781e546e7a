package org.metasim.performance;

import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.metasim.method.Answers;

/**
 * The failures of one kind.
 *
 * @param firstReplicate the first replicate that failed this way, counting from 1
 */
public record Failure(String reason, long count, int firstReplicate) implements Serializable {
  private static final int MAX_KINDS = 10;
  private static final int MAX_REASON_LENGTH = 200;

  /** The reason under which the rest are counted, where there are too many kinds. */
  public static final String OTHER = "other reasons";

  /** Returns the failures among the answers for a block. */
  static List<Failure> in(Answers answers, Span block) {
    List<Failure> failures = new ArrayList<>();
    for (int j = 0; answers.anyFailed() && j < answers.size(); j++) {
      String reason = answers.failure(j);
      if (reason != null) {
        add(failures, reason, 1, block.from() + j + 1);
      }
    }
    return failures;
  }

  /** Adds to a list in order of first occurrence. Kinds past the tenth are counted as one. */
  static void add(List<Failure> failures, String reason, long count, int firstReplicate) {
    String kind =
        reason.length() > MAX_REASON_LENGTH ? reason.substring(0, MAX_REASON_LENGTH) : reason;
    for (int i = 0; i < failures.size(); i++) {
      Failure known = failures.get(i);
      if (known.reason.equals(kind) || i == MAX_KINDS) {
        failures.set(i, new Failure(known.reason, known.count + count, known.firstReplicate));
        return;
      }
    }
    failures.add(new Failure(failures.size() == MAX_KINDS ? OTHER : kind, count, firstReplicate));
  }

  void write(DataOutput out) throws IOException {
    StoredText.write(reason, out);
    out.writeLong(count);
    out.writeInt(firstReplicate);
  }

  static Failure read(ByteBuffer in) {
    return new Failure(StoredText.read(in), in.getLong(), in.getInt());
  }
}
