package org.metasim.review.input.formats;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.metasim.text.BadInput;

/** Knows the files of other programs by their first bytes, or by the parts of their archives. */
final class OtherFormats {
  private static final String EXPORT = "; export its data as CSV";

  /**
   * A kind of file that is not read.
   *
   * @param sign a regular expression for the file's start, or for the name of one of its parts
   * @param r the function that reads it in R; or empty
   * @param python the function of pandas that does; or empty
   */
  private record Format(String sign, String words, String r, String python) {
    Format(String sign, String words) {
      this(sign, words, "", "");
    }

    BadInput refusal(String file) {
      String path = '"' + file.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
      return new BadInput(
          file
              + ": this is "
              + words
              + (r.isEmpty()
                  ? ""
                  : ". This writes it as CSV:\n  in R:       write.csv(%s(%s), \"studies.csv\", row.names = FALSE)"
                      .formatted(r, path))
              + (python.isEmpty()
                  ? ""
                  : "\n  in Python:  import pandas; pandas.%s(%s).to_csv(\"studies.csv\", index=False)"
                      .formatted(python, path)));
    }
  }

  private static final List<Format> BY_START =
      List.of(
          new Format("\\$FL[23]", "an SPSS file", "haven::read_sav", "read_spss"),
          new Format(
              "<stata_dta>|[f-s][\\x01\\x02]\\x01",
              "a Stata file",
              "haven::read_dta",
              "read_stata"),
          new Format("\\x00{12}\\xc2\\xea\\x81\\x60", "a SAS file", "haven::read_sas", "read_sas"),
          new Format("PAR1[^\\p{Print}]", "a Parquet file", "arrow::read_parquet", "read_parquet"),
          new Format("%PDF-\\d", "a PDF document; put its table in a CSV or xlsx file"),
          new Format("RD[XA][23]\n", "a file of R; write the studies with write.csv"),
          new Format(
              "\\x1f\\x8b|\\xfd7zXZ|BZh\\d1AY",
              "a compressed file, as R's .rds and .rda are; unpack it, or use write.csv"),
          new Format(
              "\\x09[\\x00\\x02\\x04\\x08][\\x04\\x06\\x08\\x10]\\x00",
              "a sheet from before Excel 97; save it as xlsx or CSV"),
          new Format(
              "(?is).{0,8}<(.{0,300}<)?(html|table|(ss:)?workbook|office:document)\\b",
              "a table in HTML or XML; open it in a spreadsheet, and save it as xlsx or CSV"));

  private static final List<Format> BY_PART =
      List.of(
          new Format("analyses\\.json|internal\\.sqlite", "a JASP project" + EXPORT),
          new Format(
              "metadata\\.json|xdata\\.json|META-INF/MANIFEST\\.MF",
              "a jamovi or JASP project" + EXPORT),
          new Format(
              "content\\.xml", "an OpenDocument (ods) file", "readODS::read_ods", "read_excel"),
          new Format("word/document\\.xml", "a Word document; put its table in a CSV or xlsx file"),
          new Format("Index/Document\\.iwa", "a file of Apple's Numbers" + EXPORT),
          new Format("xl/workbook\\.bin", "a binary .xlsb workbook; save it as xlsx or CSV"));

  private OtherFormats() {}

  static void refuseByStart(String start, String file) {
    refuse(BY_START, sign -> Pattern.compile(sign).matcher(start).lookingAt(), file);
  }

  static void refuseByParts(Archive archive) {
    refuse(BY_PART, sign -> !archive.parts(sign).isEmpty(), archive.name());
  }

  private static void refuse(List<Format> formats, Predicate<String> shows, String file) {
    for (Format format : formats) {
      if (shows.test(format.sign())) {
        throw format.refusal(file);
      }
    }
  }
}
