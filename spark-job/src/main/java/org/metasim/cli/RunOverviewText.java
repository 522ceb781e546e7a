package org.metasim.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.metasim.method.MethodId;
import org.metasim.performance.Measure;
import org.metasim.results.Manifest;
import org.metasim.results.ReportFolder;
import org.metasim.run.Run;
import org.metasim.run.RunOverview;
import org.metasim.storage.Store;
import org.metasim.study.SimulationStudy;
import org.metasim.text.TextTable;
import org.metasim.text.Words;

/** What a run prints when it ends. */
record RunOverviewText(PrintWriter out, Store store) {
  private static final int MAX_METHODS = 24;
  private static final int MAX_FAILURES = 6;

  void printNothingToDo() {
    out.println(store + " already holds this study, finished. Nothing to do.");
    printNextSteps();
  }

  void print(SimulationStudy study, Run.Finished finished) throws IOException {
    Manifest manifest = finished.manifest();
    out.println("\nOver " + Words.count(manifest.scenarios(), "scenario") + ":");
    TextTable table =
        new TextTable(
            "estimand", "method", "mean bias", "worst bias", "mean coverage", "lowest coverage");
    for (MethodId method : study.methods().stream().limit(MAX_METHODS).toList()) {
      RunOverview.Range bias = finished.digest().range(method, Measure.BIAS);
      RunOverview.Range coverage = finished.digest().range(method, Measure.COVERAGE);
      double worst = -bias.least() > bias.greatest() ? bias.least() : bias.greatest();
      table.add(
          method.target().key(),
          method.name(),
          bias.mean(),
          worst,
          coverage.mean(),
          coverage.least());
    }
    table.print(TextTable.Format.TABLE, out);
    if (study.methods().size() > MAX_METHODS) {
      out.println("and " + (study.methods().size() - MAX_METHODS) + " more in the tables");
    }
    out.println();
    printDropped(finished.digest().dropped());
    printFailures(manifest.failures());
    out.println(
        "Finished in "
            + Words.duration(manifest.timing().seconds())
            + " on "
            + Words.count(manifest.timing().cores(), "core")
            + ". The results are in "
            + store);
    if (new ReportFolder(store).exists()) {
      out.println("The report there shows the earlier results until it is made again.");
    }
    printNextSteps();
  }

  private void printDropped(RunOverview.Range shares) {
    if (shares.count() > 0) {
      out.printf(
          Locale.ROOT,
          "Studies without information were dropped in %s, at most %s%% of them; k_mean gives those used.%n",
          Words.count(shares.count(), "scenario"),
          BigDecimal.valueOf(100 * shares.greatest()).round(new MathContext(2)).toPlainString());
    }
  }

  private void printFailures(List<Manifest.Failures> failures) {
    if (failures.isEmpty()) {
      out.println("No method failed in any replicate.");
      return;
    }
    // Methods that rest on one another, or on too few studies, fail together.
    Map<List<Object>, List<Manifest.Failures>> kinds = new LinkedHashMap<>();
    for (Manifest.Failures failure : failures) {
      kinds
          .computeIfAbsent(List.of(failure.reason(), failure.count()), unused -> new ArrayList<>())
          .add(failure);
    }
    for (List<Manifest.Failures> kind : kinds.values().stream().limit(MAX_FAILURES).toList()) {
      out.println(
          Words.listed(kind.stream().map(f -> f.estimand() + " " + f.method()).toList(), 3)
              + " failed in "
              + Words.count(kind.get(0).count(), "replicate")
              + ": "
              + Words.printable(kind.get(0).reason()));
    }
    if (kinds.size() > MAX_FAILURES) {
      out.println(
          "manifest.json lists "
              + Words.count(kinds.size() - MAX_FAILURES, "more kind")
              + " of failure.");
    }
    Manifest.Failures example = failures.get(0);
    out.println(
        "  See one:  "
            + command("replay")
            + " --scenario "
            + example.scenarioId()
            + " --replicate "
            + example.replicate());
  }

  private void printNextSteps() {
    out.println("  Figures:  " + command("report"));
    out.println("  Numbers:  " + command("query") + " \"SELECT * FROM summary LIMIT 10\"");
  }

  private String command(String name) {
    return Words.shell(System.getProperty("metasim.command", "submit/metasim"))
        + " "
        + name
        + " "
        + Words.shell(store.toString());
  }
}
