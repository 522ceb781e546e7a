package org.metasim.review.input.names;

import java.util.List;
import java.util.stream.Collectors;
import org.metasim.text.Words;

/**
 * A column of a data file, with its role.
 *
 * @param index its position, counting from 0
 * @param scale for a ready-made effect, the scale that its name states
 * @param owner the arm or effect that its name ties it to, or else empty
 * @param inferred whether the name could mean something else, so that it yields to a sure one
 */
public record FileColumn(
    int index, String name, ColumnRole role, Scale scale, String owner, boolean inferred) {
  public FileColumn(int index, String name, ColumnRole role, String owner, boolean inferred) {
    this(index, name, role, Scale.UNSTATED, owner, inferred);
  }

  public FileColumn withRole(ColumnRole other) {
    return new FileColumn(index, name, other, scale, owner, inferred);
  }

  public FileColumn withScale(Scale other) {
    return new FileColumn(index, name, role, other, owner, inferred);
  }

  public String key() {
    return ColumnNames.key(name);
  }

  /** Returns what {@code --columns} calls this column's role. */
  public String roleName() {
    return role == ColumnRole.EFFECT ? scale.toString() : role.toString();
  }

  /** Returns the option that names this column for its role. */
  public String option() {
    return option(List.of(this));
  }

  public static String option(List<FileColumn> columns) {
    return "--columns "
        + Words.shell(
            columns.stream()
                .map(c -> c.roleName() + "=" + c.reference())
                .collect(Collectors.joining(",")));
  }

  /** Returns the name by which an option can refer to this column. */
  public String reference() {
    return name.isEmpty() || name.contains("=") ? "#" + (index + 1) : Words.printable(name);
  }

  @Override
  public String toString() {
    return name.isEmpty() ? "#" + (index + 1) : Words.quoted(name);
  }
}
