package org.metasim.run;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.spark.api.java.JavaSparkContext;
import org.metasim.method.MethodId;
import org.metasim.plugin.OwnMethods;
import org.metasim.plugin.script.Scripts;
import org.metasim.results.Manifest;
import org.metasim.results.Manifest.StoredFile;
import org.metasim.results.Versions;
import org.metasim.study.SimulationStudy;

/**
 * Makes the manifests of one run.
 *
 * @param scenarios how many the study has
 * @param scripts the copies of them in the folder
 * @param paths the paths that the executors have simulated on, which grow during the run
 */
record RunManifests(
    SimulationStudy study,
    int scenarios,
    Versions versions,
    OwnMethods own,
    List<String> scripts,
    Instant started,
    JavaSparkContext spark,
    Set<String> paths) {
  /** Returns the manifest that stands while a first run is at work. */
  Manifest unfinished() {
    return manifest(0, timing(0, 0, 0, 0), List.of(), List.of());
  }

  Manifest.Timing timing(long replicates, int tasks, double taskSeconds, double mergeSeconds) {
    return new Manifest.Timing(
        started.toString(),
        Duration.between(started, Instant.now()).toMillis() / 1e3,
        spark.master(),
        spark.defaultParallelism(),
        replicates,
        tasks,
        Math.rint(taskSeconds * 1e3) / 1e3,
        Math.rint(mergeSeconds * 1e3) / 1e3);
  }

  /** Generation 0 is that of a run that has not finished. */
  Manifest manifest(
      int generation,
      Manifest.Timing timing,
      List<Manifest.Failures> failures,
      List<StoredFile> files) {
    Map<String, String> software = new LinkedHashMap<>();
    software.put(
        "metasim",
        Objects.requireNonNullElse(
            RunManifests.class.getPackage().getImplementationVersion(), "unpackaged"));
    software.put("spark", spark.version());
    software.put("java", Runtime.version().toString());
    if (!paths.isEmpty()) {
      software.put("arithmetic", String.join(", ", paths));
    }
    software.putAll(own.scripts().software());
    Map<String, Scripts.Shape> generators = new LinkedHashMap<>();
    own.scripts().shapes().forEach((source, shape) -> generators.put(source.toString(), shape));
    List<String> ownMethods =
        study.methods().stream()
            .filter(id -> own.catalogue().ownBasis(own.catalogue().get(id)).isPresent())
            .map(MethodId::toString)
            .toList();
    return new Manifest(
        Manifest.FORMAT,
        generation > 0,
        generation,
        study.seed(),
        scenarios,
        software,
        timing,
        failures,
        study.written(),
        versions,
        new Manifest.Own(ownMethods, generators, scripts),
        files);
  }
}
