package org.metasim.run;

import java.io.IOException;
import java.util.Set;
import org.apache.spark.api.java.function.Function;
import org.metasim.results.Manifest.StoredFile;
import org.metasim.results.ParquetFile;
import org.metasim.results.StoredRows;
import org.metasim.results.TableRows;
import org.metasim.storage.Store;

/**
 * Runs on an executor: stages a stored file of the replicates table again, in today's columns and
 * without the rows that are being computed again.
 *
 * @param methods each as its estimand and its name
 */
record CarryOverTask(TaskSettings settings, Set<String> methods, Set<String> scenarioIds)
    implements Function<StoredFile, StoredFile> {
  @Override
  public StoredFile call(StoredFile old) throws IOException {
    Store store = settings.store();
    try (ParquetFile file = TableRows.stageReplicates(store)) {
      StoredRows.copy(
          store.read(old.name()),
          row ->
              !scenarioIds.contains((String) row.get(0))
                  && !methods.contains(row.get(2) + " " + row.get(3)),
          file);
      return file.finish();
    }
  }
}
