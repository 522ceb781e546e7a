package org.metasim.review.analysis;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.metasim.effect.Effect;
import org.metasim.internal.method.Target;
import org.metasim.method.Procedure;
import org.metasim.review.input.DataFile;
import org.metasim.review.input.Dataset;
import org.metasim.text.BadInput;
import org.metasim.text.TextTable;
import org.metasim.text.Words;

/**
 * The headlines of several sets of studies, a row for each. Other methods that the user names have
 * rows too. People get ratios, correlations and proportions on their own scale.
 */
public final class HeadlineTable {
  private final List<Procedure> named;
  private final Companions companions;
  private final double level;
  private final TextTable.Format format;
  private final TextTable table;

  /** The first column, of the given name, says which studies a row is of. */
  public HeadlineTable(
      String first,
      List<Procedure> named,
      Companions companions,
      double level,
      TextTable.Format format) {
    this.named = named;
    this.companions = companions;
    this.level = level;
    this.format = format;
    table =
        new TextTable(
            first,
            "effect",
            "k",
            "estimand",
            "method",
            "estimate",
            "lower",
            "upper",
            "p",
            "tau2",
            "i2",
            "note");
  }

  /** Adds every analysis of a file. One that cannot be read has the reason as its note. */
  public HeadlineTable addEach(List<DataFile.Part> parts, Consumer<String> warn) {
    List<BadInput> refusals = new ArrayList<>();
    for (DataFile.Part part : parts) {
      String place = " (in " + Words.quoted(part.label()) + ")";
      try {
        Dataset data = part.reader().apply(warning -> warn.accept(warning + place));
        data.reading().stream()
            .filter(line -> line.contains("swapped"))
            .forEach(line -> warn.accept(line + place));
        add(part.label(), data);
      } catch (BadInput refusal) {
        refusals.add(refusal);
        String message = String.valueOf(refusal.getMessage());
        boolean few = message.contains("fewer than two usable studies");
        if (!few) {
          warn.accept(Words.quoted(part.label()) + " has no answer: " + message);
        }
        table.add(
            part.label(),
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            few ? "no answer: fewer than two usable studies" : "no answer: see the warning");
      }
    }
    if (refusals.size() == parts.size()) {
      throw refusals.get(0);
    }
    return this;
  }

  public HeadlineTable addWithoutEach(Dataset data) {
    for (int i = 0; i < data.all().size(); i++) {
      add(data.all().get(i).name(), data.without(i));
    }
    return this;
  }

  private void add(String label, Dataset data) {
    Findings findings = new Findings(data, named, level);
    Headline headline = Headline.of(findings, named, companions);
    boolean forPeople = format == TextTable.Format.TABLE;
    Stream<Result> others =
        findings.results().stream().filter(result -> !result.equals(headline.tau2()));
    for (Result result : Stream.concat(Stream.of(headline.delta()), others).distinct().toList()) {
      boolean own = forPeople && (result.isFor(Target.DELTA) || result.isFor(Target.PREDICTION));
      Effect scale = own ? data.ownScale() : Effect.GENERIC;
      String note =
          Stream.of(
                  result.note(),
                  RareEvents.warning(data).map(warning -> "events are rare").orElse(""))
              .filter(text -> !text.isEmpty())
              .collect(Collectors.joining("; "));
      table.add(
          label,
          forPeople ? data.ownScaleName() : data.measure().key(),
          data.studies().count(),
          result.target().key(),
          result.name(),
          scale.onOwnScale(result.estimate()),
          scale.onOwnScale(result.lower()),
          scale.onOwnScale(result.upper()),
          result.p(),
          headline.tau2().estimate(),
          findings.analysis().iSquared(),
          note.isEmpty() ? null : note);
    }
  }

  public void print(PrintWriter out) {
    table.print(format, out);
  }
}
