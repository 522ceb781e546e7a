package org.metasim.review.input.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.commons.lang3.math.NumberUtils;
import org.metasim.effect.Effect;
import org.metasim.review.input.table.CellGrid;
import org.metasim.review.input.table.Header;
import org.metasim.review.input.table.ReadRequest;
import org.metasim.text.BadInput;
import org.metasim.text.Words;

/** A sheet of a workbook of either format. */
record Sheet(String name, boolean visible, Supplier<CellGrid> cells) {
  private static final int MAX_SHEETS = 1000;

  /** Returns the sheet that the user names, or else the only one that holds studies. */
  static Header withStudies(
      List<Sheet> sheets, String file, ReadRequest request, Consumer<String> warn) {
    String wanted = request.sheet();
    if (wanted != null) {
      return Header.find(named(sheets, wanted, file).cells.get(), request);
    }
    List<Sheet> visible = sheets.stream().filter(Sheet::visible).toList();
    if (visible.size() > MAX_SHEETS) {
      throw new BadInput(file + ": the workbook has over 1,000 sheets; pick one with --sheet");
    }
    List<Header> headers = new ArrayList<>();
    List<Sheet> complete = new ArrayList<>();
    for (Sheet sheet : visible) {
      Header header =
          Header.find(
              sheet.cells.get(), request, Math.max(50, Header.MAX_CELLS_ABOVE / visible.size()));
      headers.add(header);
      if (header.isComplete()) {
        complete.add(sheet);
      }
    }
    List<Header> suitable =
        headers.stream().filter(h -> h.isComplete() && h.suitsRequest()).toList();
    if (complete.size() > 1 && suitable.size() == 1) {
      warn.accept(
          "Several sheets hold studies: %s. Only one can give %s, and that one is analysed; --sheet picks another."
              .formatted(
                  names(complete), Objects.requireNonNullElse(request.effect(), Effect.G).words()));
      return Header.find(suitable.get(0).grid(), request);
    }
    if (complete.size() > 1) {
      throw new BadInput(
          "%s: several sheets hold studies: %s. Pick one, as in:%s"
              .formatted(
                  file,
                  names(complete),
                  request.commandWith(
                      "--sheet " + Words.shell(Words.printable(complete.get(0).name)))));
    }
    return headers.stream()
        .max(Header.BY_PLAUSIBILITY)
        .map(likeliest -> Header.find(likeliest.grid(), request))
        .orElseThrow(() -> new BadInput(file + ": the workbook has no visible sheet"));
  }

  private static Sheet named(List<Sheet> sheets, String wanted, String file) {
    int number = NumberUtils.toInt(wanted);
    return sheets.stream()
        .filter(sheet -> sheet.name.strip().equalsIgnoreCase(wanted.strip()))
        .findFirst()
        .or(() -> number > 0 ? sheets.stream().skip(number - 1).findFirst() : Optional.empty())
        .orElseThrow(
            () ->
                new BadInput(
                    "%s: there is no sheet %s; the sheets are %s"
                        .formatted(file, Words.quoted(wanted), names(sheets))));
  }

  private static String names(List<Sheet> sheets) {
    return Words.listed(sheets.stream().map(sheet -> Words.quoted(sheet.name)).toList(), 30);
  }
}
