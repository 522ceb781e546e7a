package org.metasim.study;

import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.metasim.text.BadInput;
import org.metasim.text.Words;

/** Collects a study file's mistakes, so that one run lists them all. */
final class Mistakes {
  private static final int MOST_SHOWN = 20;

  private final Set<String> messages = new LinkedHashSet<>();

  void add(BadInput mistake) {
    messages.add(String.valueOf(mistake.getMessage()));
  }

  /** Returns what is read, or nothing if that is a mistake. */
  <T> Optional<T> attempt(Supplier<T> reading) {
    try {
      return Optional.of(reading.get());
    } catch (BadInput e) {
      add(e);
      return Optional.empty();
    }
  }

  /** Returns how many there are so far. What rests on a part with a mistake is not checked. */
  int count() {
    return messages.size();
  }

  void throwIfAny() {
    if (!messages.isEmpty()) {
      throw new BadInput(
          messages.stream().limit(MOST_SHOWN).collect(Collectors.joining("\nerror: "))
              + (count() > MOST_SHOWN
                  ? "\nand " + Words.count(count() - MOST_SHOWN, "more mistake")
                  : ""));
    }
  }
}
