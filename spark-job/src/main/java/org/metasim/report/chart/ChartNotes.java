package org.metasim.report.chart;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.metasim.report.values.Labels;
import org.metasim.report.values.Level;
import org.metasim.report.values.Quantity;
import org.metasim.report.values.Score;
import org.metasim.simulation.Track;
import org.metasim.study.SimulationStudy;
import org.metasim.text.Numbers;
import org.metasim.text.Words;

/** Takes the numbers of a chart, and says what a reader could not see from its lines. */
final class ChartNotes {
  private final SimulationStudy study;
  private final Labels labels;
  private final FigureFrame frame;
  private final Set<Double> benchmarks = new LinkedHashSet<>();
  private final Map<Track, Double> greatestFailureShare = new LinkedHashMap<>();
  private final Set<Track> answering = new HashSet<>();

  /** For each reason why a point is not drawn, the methods that have such points. */
  private final Map<String, Set<String>> gaps = new TreeMap<>();

  ChartNotes(SimulationStudy study, Labels labels, FigureFrame frame) {
    this.study = study;
    this.labels = labels;
    this.frame = frame;
  }

  void add(Quantity quantity, Track track, Score score) {
    double benchmark = quantity.benchmark(study);
    if (Double.isFinite(benchmark) && frame.shows(benchmark)) {
      benchmarks.add(benchmark);
    }
    if (score.failures() > 0) {
      greatestFailureShare.merge(track, score.failureShare(), Math::max);
    }
    if (score.alwaysFailed()) {
      return;
    }
    answering.add(track);
    if (!Double.isFinite(score.value())) {
      addGap("No value in some or all of these scenarios" + score.noteInBrackets(), track);
    } else if (!frame.shows(score.value())) {
      addGap("Values beyond the axis", track);
    }
  }

  private void addGap(String reason, Track track) {
    gaps.computeIfAbsent(reason, unused -> new LinkedHashSet<>()).add(labels.method(track));
  }

  boolean alwaysFailed(Track track) {
    return greatestFailureShare.containsKey(track) && !answering.contains(track);
  }

  List<String> sentences() {
    List<String> notes = new ArrayList<>();
    List<String> never =
        greatestFailureShare.keySet().stream()
            .filter(this::alwaysFailed)
            .map(labels::method)
            .toList();
    if (!never.isEmpty()) {
      notes.add(Words.series(never) + " failed in every replicate.");
    }
    notes.add(
        "Bars: ±1.96 Monte Carlo standard errors, from %s a scenario."
            .formatted(Words.count(study.replicates(), "replicate")));
    if (!benchmarks.isEmpty()) {
      notes.add(
          (benchmarks.size() > 1 ? "Grey lines: " : "Grey line: ")
              + Words.series(benchmarks.stream().map(at -> Level.of(at).words()).toList())
              + ".");
    }
    List<String> shares =
        greatestFailureShare.entrySet().stream()
            .filter(share -> answering.contains(share.getKey()))
            .sorted(Map.Entry.<Track, Double>comparingByValue().reversed())
            .map(share -> labels.method(share.getKey()) + " " + Numbers.percent(share.getValue()))
            .toList();
    if (!shares.isEmpty()) {
      notes.add(
          "Failed replicates are left out; their greatest share in a scenario: %s."
              .formatted(String.join(", ", shares)));
    }
    gaps.forEach((reason, methods) -> notes.add(reason + ": " + String.join(", ", methods) + "."));
    return notes;
  }
}
