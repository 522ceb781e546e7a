package org.metasim.review.analysis;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.metasim.effect.Column;
import org.metasim.effect.Effect;
import org.metasim.effect.Studies;
import org.metasim.internal.method.Target;
import org.metasim.method.MethodFailure;
import org.metasim.review.input.Dataset;
import org.metasim.text.Numbers;
import org.metasim.text.TextTable;
import org.metasim.text.Words;

/** The output of {@code analyze}, as sentences and tables. */
public record FindingsText(Findings findings, Headline headline) {
  private static final int MAX_STUDIES_SHOWN = 1000;

  /** Prints how the file was read, and then what a review reports. */
  public void printHeadline(PrintWriter out) {
    findings.data().reading().forEach(out::println);
    out.println();
    out.println("Meta-analysis of " + Words.number(findings.data().studies().count()) + " studies");
    HeadlineText text = new HeadlineText(findings, out);
    text.print(headline);
    text.printForRareEvents();
  }

  public void printNotes(PrintWriter out) {
    List<String> notes =
        findings.notes(
            Stream.concat(headline.results().stream(), findings.results().stream()).toList());
    if (!notes.isEmpty()) {
      out.println();
      notes.forEach(note -> Prose.print("Note: ", note, out));
    }
  }

  /** Prints the methods side by side, and then the studies, for people. */
  public void printTables(List<Statistic> statistics, PrintWriter out) {
    Dataset data = findings.data();
    out.println();
    Prose.print(
        "The methods compared, with %s intervals%s. The between-study variance is tau2, and the overall effect is delta.%s"
            .formatted(
                Numbers.level(findings.analysis().level()),
                data.ownScale().transform() == Effect.Transform.NONE
                    ? ""
                    : " on the scale of the analysis (" + data.effectName() + ")",
                findings.results().stream()
                        .anyMatch(result -> result.target().kind() == Target.Kind.HYPOTHESIS)
                    ? " A test has its statistic under estimate."
                    : ""),
        out);
    answers(statistics, true).print(TextTable.Format.TABLE, out);
    printNotes(out);
    out.println();
    if (data.studies().count() <= MAX_STUDIES_SHOWN) {
      studies(data).print(TextTable.Format.TABLE, out);
    } else {
      out.println("The studies are too many to show here; --studies lists them.");
    }
  }

  /** Returns a row for each statistic, and then for each method, for programs. */
  public TextTable answers(List<Statistic> statistics) {
    return answers(statistics, false);
  }

  private TextTable answers(List<Statistic> statistics, boolean noteLast) {
    List<String> columns = new ArrayList<>(List.of("estimand", "method", "estimate"));
    columns.addAll(List.of("lower", "upper", "se", "p"));
    // Programs may count columns, so for them the newer se and p follow the note.
    int noteAt = noteLast ? columns.size() : columns.indexOf("se");
    columns.add(noteAt, "note");
    TextTable table = new TextTable(columns);
    double none = Double.NaN;
    for (Statistic statistic : statistics) {
      double value = none;
      String note = "";
      try {
        value = statistic.of(findings.analysis());
      } catch (MethodFailure | Studies.MissingSizes e) {
        note = "no answer: " + e.getMessage();
      }
      table.add(row(noteAt, note, "statistic", statistic.name(), value, none, none, none, none));
    }
    for (Result result : findings.results()) {
      table.add(
          row(
              noteAt,
              result.note(),
              result.target().key(),
              result.name(),
              result.estimate(),
              result.lower(),
              result.upper(),
              result.standardError(),
              result.p()));
    }
    return table;
  }

  private static @Nullable Object[] row(int noteAt, String note, Object... cells) {
    List<@Nullable Object> row = new ArrayList<>(List.of(cells));
    row.add(noteAt, note.isEmpty() ? null : note);
    return row.toArray();
  }

  /** Returns the studies, in a form that can be read again as a data file. */
  public static TextTable studies(Dataset data) {
    Studies studies = data.studies();
    Effect measure = studies.measure();
    List<Column> raw = measure.columns().stream().filter(studies::has).toList();
    List<String> columns = new ArrayList<>(List.of("study", measure.key(), "v"));
    raw.forEach(column -> columns.add(column.key()));
    TextTable table = new TextTable(columns);
    for (Dataset.Study study : data.all()) {
      List<Object> row =
          new ArrayList<>(List.of(study.name(), study.data().effect(), study.data().variance()));
      for (Column column : raw) {
        double value = study.data().get(column);
        row.add(isCount(column) && value == Math.rint(value) ? (Object) (long) value : value);
      }
      table.add(row.toArray());
    }
    return table;
  }

  private static boolean isCount(Column column) {
    return switch (column) {
      case N, N_T, N_C, EVENTS, EVENTS_T, EVENTS_C -> true;
      default -> false;
    };
  }
}
