package org.metasim.results;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.metasim.results.Manifest.StoredFile;
import org.metasim.storage.Requests;
import org.metasim.storage.Store;
import org.metasim.text.BadInput;

/**
 * The layout of a results folder, and the order in which it changes: new files are made whole in
 * {@code state/staged}, then moved in; the manifest is replaced; and only then do old files go.
 */
public record ResultsFolder(Store store) implements Serializable {
  public static final String STATE = "state";
  public static final String STAGED = "state/staged";
  public static final String LOG = "spark.log";

  public static final String MANIFEST = "manifest.json";
  private static final String NEXT_MANIFEST = "state/manifest.json.next";
  private static final long CHECKSUMMED_BYTES = 100_000_000;

  /**
   * Returns the manifest, or nothing if there is none; throws {@link BadInput} if it is damaged.
   */
  public Optional<Manifest> manifest() throws IOException {
    Optional<byte[]> bytes = store.readIfPresent(MANIFEST);
    if (bytes.isEmpty()) {
      // Where a rename is a delete and a move, a run may have been killed between the two.
      Optional<byte[]> next = store.readIfPresent(NEXT_MANIFEST);
      return next.isEmpty() ? Optional.empty() : Manifest.parse(next.get(), manifestName());
    }
    return Optional.of(
        Manifest.parse(bytes.get(), manifestName())
            .orElseThrow(() -> new BadInput(manifestName() + " is damaged, or is not metasim's")));
  }

  public String manifestName() {
    return store + "/" + MANIFEST;
  }

  /** Returns the files in the tables' folders, whoever wrote them. */
  public List<String> tableFiles() throws IOException {
    List<String> names = new ArrayList<>();
    for (ResultTable table : ResultTable.values()) {
      store.list(table.key()).forEach(file -> names.add(file.name()));
    }
    return names;
  }

  /** Returns whether metasim could have written a file of this name into a table's folder. */
  public static boolean isOwnTableFile(String name) {
    return Stream.of(ResultTable.values()).anyMatch(table -> table.owns(name));
  }

  /** Returns the files of saved tallies, with their sizes. */
  public List<Store.Entry> savedTallies() throws IOException {
    return store.list(STATE).stream().filter(file -> TallyFile.isName(file.name())).toList();
  }

  public List<String> tallyFiles() throws IOException {
    return savedTallies().stream().map(Store.Entry::name).toList();
  }

  /**
   * Returns the first of a table's files that is missing or changed. A large table is checked by
   * size.
   */
  public Optional<String> damagedFile(Manifest manifest, ResultTable table) throws IOException {
    Map<String, Long> sizes = new HashMap<>();
    store.list(table.key()).forEach(file -> sizes.put(file.name(), file.bytes()));
    List<StoredFile> files = manifest.filesOf(table);
    boolean small = files.stream().mapToLong(StoredFile::bytes).sum() <= CHECKSUMMED_BYTES;
    List<Boolean> intact =
        Requests.sideBySide(
            files,
            file ->
                sizes.getOrDefault(file.name(), -1L) == file.bytes()
                    && (!small || store.hasChecksum(file.name(), file.crc32())));
    int first = intact.indexOf(false);
    return first < 0 ? Optional.empty() : Optional.of(files.get(first).name());
  }

  /**
   * Moves staged files to their names in the manifest, and makes it the folder's. All that needs
   * space is written first, so that the moves follow each other at once.
   */
  public void publish(Manifest manifest, Map<String, String> stagedByName) throws IOException {
    Optional<byte[]> replaced = store.readIfPresent(MANIFEST);
    store.write(NEXT_MANIFEST, manifest.toJson());
    try {
      Requests.sideBySide(
          List.copyOf(stagedByName.entrySet()),
          move -> {
            store.rename(move.getValue(), move.getKey());
            return true;
          });
    } catch (IOException e) {
      // A reader that takes every file of a table would see these beside the old ones.
      try {
        store.deleteFiles(List.copyOf(stagedByName.keySet()));
      } catch (IOException alsoFailed) {
        e.addSuppressed(alsoFailed);
      }
      throw e;
    }
    store.rename(NEXT_MANIFEST, MANIFEST);
    removeUnlisted(manifest);
    if (replaced.isPresent()) {
      ScriptCopies.removeReplaced(replaced.get(), manifest, store);
    }
  }

  /** Completes or undoes a {@link #publish} that was cut short. */
  public void recover(Manifest manifest) throws IOException {
    if (!store.isFile(MANIFEST)) {
      store.rename(NEXT_MANIFEST, MANIFEST);
    }
    store.delete(NEXT_MANIFEST);
    removeUnlisted(manifest);
    // Staged files that a later run can use have been given other names.
    store.deleteFiles(stagedFiles().filter(name -> name.endsWith(".parquet")).toList());
  }

  private Stream<String> stagedFiles() throws IOException {
    return store.list(STAGED).stream().map(Store.Entry::name);
  }

  private void removeUnlisted(Manifest manifest) throws IOException {
    Set<String> listed =
        manifest.files().stream().map(StoredFile::name).collect(Collectors.toSet());
    store.deleteFiles(
        tableFiles().stream()
            .filter(name -> isOwnTableFile(name) && !listed.contains(name))
            .toList());
    for (ResultTable table : ResultTable.values()) {
      store.delete(table.key());
    }
  }

  /** Deletes all saved tallies and staged files but the given ones. */
  public void clearStateExcept(Set<String> kept) throws IOException {
    store.deleteFiles(
        Stream.concat(tallyFiles().stream(), stagedFiles())
            .filter(name -> !kept.contains(name))
            .toList());
    store.delete(STAGED);
  }
}
