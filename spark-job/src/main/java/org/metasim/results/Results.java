package org.metasim.results;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.metasim.catalogue.Catalogue;
import org.metasim.effect.Effect;
import org.metasim.method.MethodId;
import org.metasim.method.Procedure;
import org.metasim.model.Models;
import org.metasim.storage.DamagedFileException;
import org.metasim.storage.InputFiles;
import org.metasim.storage.Requests;
import org.metasim.storage.Store;
import org.metasim.study.SimulationStudy;
import org.metasim.text.BadInput;

/** A results folder, opened for reading. */
public record Results(ResultsFolder folder, Manifest manifest, SimulationStudy study) {
  /** Opens a folder, finished or not. */
  public static Results open(String location) throws IOException {
    ResultsFolder folder = new ResultsFolder(Store.at(location, Map.of()));
    Manifest manifest =
        folder
            .manifest()
            .orElseThrow(
                () -> new BadInput(location + " is not a results folder: it has no manifest.json"));
    return new Results(folder, manifest, manifest.parseStudy(folder.manifestName()));
  }

  /** Opens a folder whose run has finished. */
  public static Results openFinished(String location) throws IOException {
    Results results = open(location);
    if (!results.manifest.complete()) {
      throw new BadInput(
          location + " holds a run that has not finished; repeat its 'run' command to carry on");
    }
    return results;
  }

  /** Returns whether a method is the user's own, or is built on one. */
  public boolean isOwn(MethodId id) {
    if (!manifest.isOfFirstReleases()) {
      return manifest.own().methods().contains(id.toString());
    }
    Procedure namesake = Catalogue.builtIn().find(id).orElse(null);
    if (namesake == null || !Catalogue.mayBeReplaced(namesake)) {
      return namesake == null;
    }
    // The first release, which has no versions by measure, had none of the names that can be
    // replaced.
    if (manifest.versions().byMeasure().isEmpty() || !Catalogue.isOfFirstReleases(namesake)) {
      return true;
    }
    // Otherwise it is the built-in one if it has that one's numbers, or an earlier version of it.
    return manifest.versions().byMeasure().entrySet().stream()
        .anyMatch(
            measure -> {
              Versions.Version stored = measure.getValue().methods().get(id.toString());
              Effect effect = Effect.withKey(measure.getKey()).orElseThrow();
              return stored != null
                  && stored.version() >= namesake.version()
                  && measure.getValue().model().version() == Models.of(effect).version()
                  && !stored.equals(
                      Fingerprints.ofMethods(List.of(namesake), effect).get(id.toString()));
            });
  }

  /** Returns a table's files, checked, on the local disk. Remote ones are copied there. */
  public List<Path> files(ResultTable table) throws IOException {
    List<Manifest.StoredFile> files = manifest.filesOf(table);
    if (folder.store().localFolder().isEmpty()) {
      return Requests.sideBySide(files, this::checkedCopy);
    }
    Optional<String> damaged = folder.damagedFile(manifest, table);
    if (damaged.isPresent()) {
      throw damaged(damaged.get());
    }
    Path root = folder.store().localFolder().get();
    return files.stream().map(file -> root.resolve(file.name())).toList();
  }

  /** Checks the copy and not the original, so that a file crosses the network once. */
  private Path checkedCopy(Manifest.StoredFile file) throws IOException {
    try {
      Path copy = InputFiles.local(folder.store(), file.name());
      if (Store.at(copy.toString(), Map.of()).hasChecksum("", file.crc32())) {
        return copy;
      }
    } catch (NoSuchFileException | DamagedFileException e) {
      // Reported below, like a wrong checksum.
    }
    throw damaged(file.name());
  }

  private BadInput damaged(String file) {
    return new BadInput(
        folder.store()
            + "/"
            + file
            + " is missing or damaged; repeat the 'run' command to rebuild it");
  }
}
