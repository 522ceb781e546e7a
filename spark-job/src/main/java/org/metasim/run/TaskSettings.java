package org.metasim.run;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.metasim.design.Scenario;
import org.metasim.plugin.OwnMethods;
import org.metasim.results.TableColumns;
import org.metasim.results.Versions;
import org.metasim.simulation.Simulation;
import org.metasim.simulation.Track;
import org.metasim.storage.Store;
import org.metasim.study.RunningTracks;
import org.metasim.study.SimulationStudy;

/**
 * What every task needs to know of a run.
 *
 * @param running which tracks run in which scenarios
 * @param keys each track's key in saved tallies
 * @param own the user's own methods
 */
record TaskSettings(
    SharedFolder folder,
    long seed,
    double level,
    double alpha,
    int replicates,
    List<Track> tracks,
    RunningTracks running,
    List<String> keys,
    Versions versions,
    TableColumns columns,
    OwnMethods.Shipment own)
    implements Serializable {

  static TaskSettings of(
      SimulationStudy study, Versions versions, SharedFolder folder, OwnMethods own) {
    List<String> keys = study.tracks().stream().map(track -> versions.key(track, study)).toList();
    return new TaskSettings(
        folder,
        study.seed(),
        study.level(),
        study.alpha(),
        study.replicates(),
        study.tracks(),
        study.running(own),
        keys,
        versions,
        TableColumns.of(study),
        own.shipment());
  }

  /** Returns the methods, on an executor, whose class loader has the user's jars. */
  OwnMethods methods() {
    return own.unpack(Thread.currentThread().getContextClassLoader());
  }

  /** Returns the simulation of some of the tracks in a scenario. */
  Simulation simulation(Scenario scenario, List<Integer> chosen, OwnMethods methods) {
    return new Simulation(
        at -> methods.source(scenario, seed, at),
        level,
        alpha,
        methods.catalogue(),
        chosen.stream().map(tracks::get).toList());
  }

  /** Returns the results folder, on an executor, having made sure that it is the driver's. */
  Store store() throws IOException {
    folder.check();
    return folder.store();
  }

  static void stopIfCancelled() {
    if (TaskContext.get().isInterrupted()) {
      throw new TaskKilledException();
    }
  }
}
