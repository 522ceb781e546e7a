package org.metasim.replay;

import java.util.Iterator;
import java.util.List;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** The rows of a replay, one for each study. A cell is a String, a number, a Boolean or null. */
public interface Replay extends Iterator<@Nullable Object[]> {
  List<Type> columns();

  default List<String> names() {
    return columns().stream().map(Type::getName).toList();
  }

  /** Returns about how many rows there will be. */
  long planned();

  /** Returns sentences for the user, once all rows have been taken. */
  List<String> notes();
}
