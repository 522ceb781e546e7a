package org.metasim.plugin.script;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/**
 * The version of a script's function: a checksum of the code that its answers may depend on. That
 * is every top-level statement of the script and of the files that it loads, except those that only
 * define a name that the rest never mentions. So a comment, a constant or another method can be
 * added to a script, and its earlier results still be extended.
 *
 * @param former what metasim 0.1 stored for the same code
 */
record ScriptVersion(int current, int former) implements Serializable {
  private static final Pattern NOT_IN_A_NAME = Pattern.compile("[^\\p{L}\\p{N}_]+");

  /** Returns the version of what some functions do together, from a worker's description. */
  static ScriptVersion of(List<String> functions, List<Message> description) {
    return new ScriptVersion(
        checksum(functions, Message.wordsOf(Message.Tag.STATEMENT, description)),
        checksum(functions, Message.wordsOf(Message.Tag.FORMER_STATEMENT, description)));
  }

  /** Returns a positive number. Each statement is the name that it defines, and its code. */
  static int checksum(List<String> functions, List<List<String>> statements) {
    Set<String> mentioned = new HashSet<>(functions);
    // R's names may have points, so a name counts as mentioned if all its pieces are.
    Predicate<List<String>> matters =
        statement -> {
          String name = statement.get(0);
          return name.isEmpty()
              || NOT_IN_A_NAME.matcher(name.replace(".", "")).find()
              || NOT_IN_A_NAME
                  .splitAsStream(name)
                  .allMatch(piece -> piece.isEmpty() || mentioned.contains(piece));
        };
    for (int known = 0; known < mentioned.size(); ) {
      known = mentioned.size();
      for (List<String> statement : statements) {
        if (matters.test(statement)) {
          NOT_IN_A_NAME.splitAsStream(statement.get(1)).forEach(mentioned::add);
        }
      }
    }
    CRC32 checksum = new CRC32();
    statements.stream()
        .filter(matters)
        .forEach(
            statement ->
                checksum.update((statement.get(1) + "\n").getBytes(StandardCharsets.UTF_8)));
    return (int) (checksum.getValue() % Integer.MAX_VALUE) + 1;
  }
}
