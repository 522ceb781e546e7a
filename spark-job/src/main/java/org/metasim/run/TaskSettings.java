package org.metasim.run;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.metasim.catalogue.Catalogue;
import org.metasim.plugin.OwnMethods;
import org.metasim.results.Versions;
import org.metasim.simulation.Track;
import org.metasim.storage.Store;
import org.metasim.study.SimulationStudy;
import org.metasim.study.TracksByEffect;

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
    TracksByEffect running,
    List<String> keys,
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
        study.tracksByEffect(own.catalogue()),
        keys,
        own.shipment());
  }

  /** Returns the catalogue, on an executor, whose class loader has the user's jars. */
  Catalogue catalogue() {
    return own.catalogue(Thread.currentThread().getContextClassLoader());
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
