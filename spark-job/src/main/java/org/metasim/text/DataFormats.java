package org.metasim.text;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Writes rows as CSV or as JSON, with every digit, as they come. */
final class DataFormats {
  private DataFormats() {}

  static void writeCsv(List<String> columns, Iterator<List<@Nullable Object>> rows, Writer out)
      throws IOException {
    // Some spreadsheets also split a line at a semicolon or a tab.
    CSVFormat quoted = CSVFormat.DEFAULT.builder().setQuoteMode(QuoteMode.ALL).get();
    writeLine(columns, quoted, out);
    while (rows.hasNext()) {
      writeLine(rows.next(), quoted, out);
    }
  }

  private static void writeLine(List<?> cells, CSVFormat quoted, Writer out) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < cells.size(); i++) {
      String text = spreadsheetText(cells.get(i));
      (StringUtils.containsAny(text, ";\t") ? quoted : CSVFormat.DEFAULT).print(text, line, i == 0);
    }
    out.append(line.append('\n'));
  }

  /** An apostrophe keeps a spreadsheet from running a text as a formula. */
  private static @Nullable String spreadsheetText(@Nullable Object cell) {
    if (cell == null || cell instanceof Number) {
      return cell == null ? null : text(cell);
    }
    String text = cell.toString();
    String start = text.stripLeading();
    return !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0 ? "'" + text : text;
  }

  static String text(Object cell) {
    return cell instanceof BigDecimal decimal ? decimal.toPlainString() : cell.toString();
  }

  /** Writes an array of objects, each on a line of its own, so that it can be read in parts. */
  static void writeJson(List<String> columns, Iterator<List<@Nullable Object>> rows, Writer out)
      throws IOException {
    try (JsonGenerator json =
        new JsonFactoryBuilder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .rootValueSeparator(",\n")
            .build()
            .createGenerator(out)) {
      json.writeRaw("[\n");
      while (rows.hasNext()) {
        List<@Nullable Object> row = rows.next();
        json.writeStartObject();
        for (int i = 0; i < columns.size(); i++) {
          json.writeFieldName(columns.get(i));
          writeValue(row.get(i), json);
        }
        json.writeEndObject();
      }
      json.writeRaw("\n]\n");
    }
  }

  private static void writeValue(@Nullable Object cell, JsonGenerator json) throws IOException {
    if (cell instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        writeValue(item, json);
      }
      json.writeEndArray();
    } else if (cell instanceof Map<?, ?> fields) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field : fields.entrySet()) {
        json.writeFieldName(String.valueOf(field.getKey()));
        writeValue(field.getValue(), json);
      }
      json.writeEndObject();
    } else if (cell instanceof Number) {
      json.writeNumber(text(cell));
    } else {
      json.writeObject(cell == null || cell instanceof Boolean ? cell : cell.toString());
    }
  }
}
