package org.metasim.run;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import org.metasim.design.Scenario;
import org.metasim.performance.Tally;
import org.metasim.performance.TallyTree;
import org.metasim.results.Manifest.StoredFile;
import org.metasim.results.ParquetFile;
import org.metasim.results.TableRows;
import org.metasim.results.TallyFile;
import org.metasim.simulation.Track;
import org.metasim.storage.Store;

/**
 * Runs on an executor: merges the tallies of a group of scenarios, stages their rows of the summary
 * and scenarios tables, and saves the merged tallies for a later extension.
 */
record MergeTask(TaskSettings settings) implements SavedTallies.GroupTask<MergeTask.Done> {
  record Done(StoredFile summary, StoredFile scenarios, String tallies, RunOverview overview)
      implements Serializable {}

  @Override
  public Done run(
      List<SavedTallies.LabelledScenario> group, Function<Scenario, List<TallyTree>> treesOf)
      throws IOException {
    Store store = settings.store();
    TallyFile merged = new TallyFile(settings.keys());
    RunOverview overview = new RunOverview();
    try (ParquetFile summary = TableRows.stageSummary(settings.columns(), store);
        ParquetFile scenarios = TableRows.stageScenarios(settings.columns(), store)) {
      for (SavedTallies.LabelledScenario member : group) {
        Scenario scenario = member.scenario();
        List<Integer> tracks = settings.running().in(scenario);
        List<TallyTree> trees = tracks.stream().map(treesOf.apply(scenario)::get).toList();
        if (trees.stream().anyMatch(tree -> !tree.gaps(settings.replicates()).isEmpty())) {
          throw new IOException(
              "saved tallies of scenario "
                  + scenario.id()
                  + " were lost or damaged during the run");
        }
        List<Tally> totals = trees.stream().map(TallyTree::total).toList();
        List<Track> running = tracks.stream().map(settings.tracks()::get).toList();
        TableRows.writeSummary(summary, settings.columns(), scenario, running, totals);
        TableRows.writeScenario(
            scenarios, settings.columns(), scenario, member.label(), totals.get(0));
        merged.add(settings.versions().savedName(scenario), TallyFile.pieces(tracks, trees));
        for (int i = 0; i < totals.size(); i++) {
          overview.add(running.get(i), scenario.id(), totals.get(i));
        }
        overview.addDropped(
            scenario.isGenerated() ? 0 : totals.get(0).meanDropped() / scenario.k());
      }
      return new Done(summary.finish(), scenarios.finish(), merged.save(store), overview);
    }
  }
}
