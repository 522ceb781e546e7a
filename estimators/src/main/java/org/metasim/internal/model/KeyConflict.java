package org.metasim.internal.model;

/**
 * Says that a key's value does not go with the rest of a scenario, so a reader can name its line.
 */
public final class KeyConflict extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final String key;

  public KeyConflict(String key, String cause) {
    super(cause);
    this.key = key;
  }

  /** Returns the name of the key. */
  public String key() {
    return key;
  }
}
