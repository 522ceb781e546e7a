package org.metasim.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.metasim.internal.model.Publication;
import org.metasim.method.MethodId;
import org.metasim.performance.Failure;
import org.metasim.performance.Measure;
import org.metasim.results.Manifest;
import org.metasim.results.ReportFolder;
import org.metasim.run.Run;
import org.metasim.run.RunOverview;
import org.metasim.storage.Store;
import org.metasim.study.SimulationStudy;
import org.metasim.text.Numbers;
import org.metasim.text.TextTable;
import org.metasim.text.Words;

/** What a run prints when it ends. */
record RunOverviewText(PrintWriter out, Store store, String scriptsArgument) {
  private static final int MAX_METHODS = 24;
  private static final int MAX_FAILURES = 6;

  void printNothingToDo() {
    out.println(store + " already holds this study, finished. Nothing to do.");
    printNextSteps();
  }

  void print(SimulationStudy study, Run.Finished finished) throws IOException {
    Manifest manifest = finished.manifest();
    out.println("\nOver " + Words.count(manifest.scenarios(), "scenario") + ":");
    table(study.methods().stream().limit(MAX_METHODS).toList(), finished.digest())
        .print(TextTable.Format.TABLE, out);
    if (study.methods().size() > MAX_METHODS) {
      out.println("and " + (study.methods().size() - MAX_METHODS) + " more in the tables");
    }
    out.println();
    printDropped(study, finished.digest().dropped());
    printFailures(study, manifest.failures(), finished.digest());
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

  /** Has a column only if some method has a number for it. */
  private static TextTable table(List<MethodId> methods, RunOverview digest) {
    Map<String, ToDoubleFunction<MethodId>> columns = new LinkedHashMap<>();
    columns.put("mean", id -> digest.range(id, Measure.MEAN).mean());
    columns.put("mean bias", id -> digest.range(id, Measure.BIAS).mean());
    columns.put(
        "worst bias",
        id -> {
          RunOverview.Range bias = digest.range(id, Measure.BIAS);
          return -bias.least() > bias.greatest() ? bias.least() : bias.greatest();
        });
    columns.put("mean coverage", id -> digest.range(id, Measure.COVERAGE).mean());
    columns.put("lowest coverage", id -> digest.range(id, Measure.COVERAGE).least());
    // An interval's rejections are left to the tables, since its coverage is here.
    Function<MethodId, RunOverview.Range> rejections =
        id ->
            digest.range(id, Measure.COVERAGE).count() > 0
                ? RunOverview.Range.NONE
                : digest.range(id, Measure.REJECT_RATE);
    columns.put("rejects, least", id -> rejections.apply(id).least());
    columns.put("rejects, most", id -> rejections.apply(id).greatest());
    columns.put(
        "share answered",
        id -> digest.answered(id).least() < 1 ? digest.answered(id).mean() : Double.NaN);
    columns
        .values()
        .removeIf(column -> methods.stream().mapToDouble(column).allMatch(Double::isNaN));
    TextTable table =
        new TextTable(
            Stream.concat(Stream.of("estimand", "method"), columns.keySet().stream()).toList());
    for (MethodId id : methods) {
      table.add(
          Stream.<Object>concat(
                  Stream.of(id.target().key(), id.name()),
                  columns.values().stream().map(column -> column.applyAsDouble(id)))
              .toArray());
    }
    return table;
  }

  /**
   * Returns a warning for the methods that never answered, and one for those with a whole scenario
   * lost.
   */
  static List<String> totalFailures(SimulationStudy study, RunOverview digest) {
    Map<Boolean, List<MethodId>> everywhere =
        study.methods().stream()
            .filter(id -> digest.answered(id).least() == 0)
            .collect(Collectors.groupingBy(id -> digest.answered(id).greatest() == 0));
    return Stream.of(true, false)
        .filter(everywhere::containsKey)
        .map(
            all ->
                Words.listed(everywhere.getOrDefault(all, List.of()), 12)
                    + (all
                        ? " FAILED IN EVERY REPLICATE"
                        : " failed in every replicate of at least one scenario"))
        .toList();
  }

  private void printDropped(SimulationStudy study, RunOverview.Range shares) {
    if (shares.count() > 0) {
      out.printf(
          Locale.ROOT,
          "Studies without information%s were dropped in %s, at most %s%% of them; k_mean gives those used.%n",
          study.blocks().stream()
                  .anyMatch(block -> block.get(Publication.K_COUNTS).contains("conducted"))
              ? ", or unpublished,"
              : "",
          Words.count(shares.count(), "scenario"),
          BigDecimal.valueOf(100 * shares.greatest()).round(new MathContext(2)).toPlainString());
    }
  }

  /** Lists the methods that failed most often first, each with its commonest reason. */
  private void printFailures(
      SimulationStudy study, List<Manifest.Failures> failures, RunOverview digest) {
    if (failures.isEmpty()) {
      out.println("No method failed in any replicate.");
      return;
    }
    Map<String, List<Manifest.Failures>> byMethod =
        failures.stream()
            .sorted(Comparator.comparingLong(Manifest.Failures::count).reversed())
            .collect(Collectors.groupingBy(failure -> failure.estimand() + " " + failure.method()));
    // Methods that rest on one another, or on too few studies, fail together.
    Map<String, List<MethodId>> byAccount = new LinkedHashMap<>();
    List<MethodId> worstFirst =
        study.methods().stream()
            .filter(id -> byMethod.containsKey(id.toString()))
            .sorted(Comparator.comparingDouble(id -> digest.answered(id).mean()))
            .toList();
    for (MethodId id : worstFirst) {
      List<Manifest.Failures> reasons = byMethod.getOrDefault(id.toString(), List.of());
      String account =
          " failed in %s (%s%%): %s%s"
              .formatted(
                  Words.count(
                      reasons.stream().mapToLong(Manifest.Failures::count).sum(), "replicate"),
                  Numbers.significant(100 * (1 - digest.answered(id).mean()), 3),
                  Words.printable(
                      reasons.stream()
                          .map(Manifest.Failures::reason)
                          .filter(reason -> !reason.equals(Failure.OTHER))
                          .findFirst()
                          .orElse(Failure.OTHER)),
                  reasons.size() > 1 ? ", and for other reasons" : "");
      byAccount.computeIfAbsent(account, unused -> new ArrayList<>()).add(id);
    }
    byAccount.entrySet().stream()
        .limit(MAX_FAILURES)
        .forEach(kind -> out.println(Words.listed(kind.getValue(), 3) + kind.getKey()));
    if (byAccount.size() > MAX_FAILURES) {
      out.println("manifest.json lists the other methods, which failed less often.");
    }
    Manifest.Failures example =
        byMethod.getOrDefault(worstFirst.get(0).toString(), failures).get(0);
    out.println(
        "  See one:  "
            + command("replay")
            + " --scenario "
            + example.scenarioId()
            + " --replicate "
            + example.replicate()
            + (scriptsArgument.isEmpty() ? "" : " --as-seen" + scriptsArgument));
  }

  private void printNextSteps() {
    out.println("  Figures:  " + command("report"));
    out.println("  Numbers:  " + command("query") + " \"SELECT * FROM summary LIMIT 10\"");
  }

  private String command(String name) {
    return launcher() + " " + name + " " + Words.shell(store.toString());
  }

  static String launcher() {
    return Words.shell(System.getProperty("metasim.command", "submit/metasim"));
  }
}
