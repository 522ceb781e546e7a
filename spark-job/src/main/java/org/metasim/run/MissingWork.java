package org.metasim.run;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.metasim.design.Scenario;
import org.metasim.plan.ScenarioWork;
import org.metasim.results.ResultsFolder;
import org.metasim.storage.Store;
import org.metasim.study.RunningTracks;

/** Finds the replicates that a run has yet to simulate, given what its folder has saved. */
final class MissingWork {
  private MissingWork() {}

  static List<ScenarioWork> of(
      Set<Scenario> scenarios, SavedTallies saved, TaskSettings settings, Progress progress)
      throws IOException, ExecutionException, InterruptedException {
    Store store = settings.folder().store();
    int replicates = settings.replicates();
    RunningTracks running = settings.running();
    List<Store.Entry> files = new ResultsFolder(store).savedTallies();
    if (files.isEmpty()) {
      return scenarios.stream()
          .map(scenario -> ScenarioWork.whole(scenario, replicates, running.in(scenario)))
          .toList();
    }
    List<ScenarioWork> missing =
        saved
            .<List<ScenarioWork>>forEachGroup(
                files,
                (group, trees) ->
                    group.stream()
                        .flatMap(
                            member ->
                                ScenarioWork.missing(
                                    member.scenario(),
                                    replicates,
                                    running.in(member.scenario()),
                                    trees.apply(member.scenario()))
                                    .stream())
                        .toList())
            .stream()
            .flatMap(List::stream)
            .toList();
    for (String file : saved.damagedFiles()) {
      progress.warn(store + "/" + file + " is damaged; what it held will be computed again");
    }
    double left =
        missing.stream()
            .mapToDouble(work -> (double) work.span().length() * work.tracks().size())
            .sum();
    double tallies = scenarios.stream().mapToDouble(s -> running.in(s).size()).sum();
    double share = 1 - left / (tallies * replicates);
    progress.say(
        "Carrying on from " + store + ", which holds " + (int) (100 * share) + "% of the work");
    return missing;
  }
}
