package org.metasim.report.describe;

import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import org.apache.commons.lang3.StringUtils;
import org.metasim.plugin.script.Scripts;
import org.metasim.query.Database;
import org.metasim.results.Manifest;
import org.metasim.text.Numbers;
import org.metasim.text.Words;

/**
 * The description's account of a user's generators: what the folder records, and what it cannot.
 */
record GeneratorText(Prose prose, Manifest manifest, Database database) {
  void write() throws SQLException {
    for (String name : new TreeSet<>(manifest.own().generators().keySet())) {
      Scripts.Shape shape = Objects.requireNonNull(manifest.own().generators().get(name));
      prose.paragraph(
          "Data were drawn by our own function %s [describe how it draws them, and say what its factors mean]. A data set had the columns %s."
              .formatted(name, Words.series(shape.columns())));
      database.forEachRow(
          "SELECT max(conducted_mean) FROM scenarios WHERE generator = ? HAVING max(conducted_mean) > 1",
          List.of(StringUtils.substringAfter(name, "generate_")),
          row ->
              prose.add(
                  " Where it declined a draw, it was called again: in a scenario, up to %s times a replicate on average."
                      .formatted(Numbers.visible(row.getDouble(1), 3))));
    }
  }
}
