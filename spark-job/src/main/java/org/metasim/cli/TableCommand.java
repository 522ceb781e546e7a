package org.metasim.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.jspecify.annotations.Nullable;
import org.metasim.report.table.ManuscriptTable;
import org.metasim.report.table.SliceTable;
import org.metasim.report.table.TableFormat;
import org.metasim.text.BadInput;
import org.metasim.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "table",
    description = "Print one table for a manuscript, with a column for each method.",
    footer =
        "%nA FACTOR is a key of the design, such as k, sizes or tau2, or else n_mean, label or block. Each factor that varies must be in --rows or have a --where: nothing is averaged.")
final class TableCommand implements Callable<Integer> {
  private static final int MAX_DIGITS = 15;

  @Spec CommandSpec spec;
  @Mixin SliceOptions numbers;

  @Option(
      names = "--rows",
      paramLabel = "FACTOR",
      split = ",",
      description = "What makes the rows. The first changes slowest.")
  List<String> rows = new ArrayList<>();

  @Option(
      names = "--digits",
      paramLabel = "N",
      description = "The number of decimals. Default: as many as the Monte Carlo errors support.")
  @Nullable Integer digits;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "markdown, latex, docx (for Word), html, csv or json. Default: by the ending of --out, or else markdown.")
  @Nullable TableFormat format;

  @Option(names = "--out", paramLabel = "FILE", description = "Write this file. docx needs one.")
  @Nullable Path out;

  @Override
  public Integer call() throws IOException {
    if (digits != null && (digits < 0 || digits > MAX_DIGITS)) {
      throw new BadInput("--digits must be from 0 to " + MAX_DIGITS + ", but is " + digits);
    }
    TableFormat chosenFormat = TableFormat.choose(format, out);
    SliceOptions.Chosen chosen = numbers.read();
    ManuscriptTable table =
        new SliceTable(chosen.study(), chosen.slices(), rows, chosen.summary(), chosen.labels())
            .fill(name(), digits == null ? OptionalInt.empty() : OptionalInt.of(digits));
    byte[] bytes = chosenFormat.write(table);
    if (out == null) {
      spec.commandLine().getOut().print(new String(bytes, StandardCharsets.UTF_8));
    } else {
      SliceOptions.write(out, bytes);
    }
    chosenFormat
        .remarks(table)
        .forEach(remark -> spec.commandLine().getErr().println(Words.printable(remark)));
    return 0;
  }

  /** Names the table after its file, or else after all that chooses its numbers. */
  private String name() {
    if (out != null) {
      return FilenameUtils.getBaseName(out.toString());
    }
    return Stream.of(
            numbers.measures, List.of(numbers.estimand), numbers.conditions, numbers.methods)
        .flatMap(List::stream)
        .collect(Collectors.joining(" "));
  }
}
