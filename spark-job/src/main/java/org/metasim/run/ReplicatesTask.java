package org.metasim.run;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.api.java.function.Function;
import org.metasim.method.Answers;
import org.metasim.method.MethodId;
import org.metasim.performance.Span;
import org.metasim.performance.TallyTree;
import org.metasim.plan.ReplicatePart;
import org.metasim.plugin.OwnMethods;
import org.metasim.results.Manifest.StoredFile;
import org.metasim.results.ParquetFile;
import org.metasim.results.ResultsFolder;
import org.metasim.results.TableRows;
import org.metasim.results.TallyFile;
import org.metasim.simulation.Runner;
import org.metasim.simulation.Simulation;
import org.metasim.simulation.Track;
import org.metasim.storage.Store;

/**
 * Runs on an executor: stages one file of the replicates table, unless an earlier run has. The
 * file's name holds its checksum, so that a damaged one is noticed. It ends in a random part, so
 * that a speculative twin of the task never replaces a file that the driver has been told of.
 */
record ReplicatesTask(TaskSettings settings) implements Function<ReplicatesTask.Order, StoredFile> {
  /**
   * A part to stage.
   *
   * @param prefix its file's name, up to the checksum
   * @param staged the files of that prefix that earlier runs left
   */
  record Order(ReplicatePart part, String prefix, List<Store.Entry> staged)
      implements Serializable {}

  static List<Order> orders(TaskSettings settings, List<ReplicatePart> parts) throws IOException {
    Map<String, List<Store.Entry>> staged =
        settings.folder().store().list(ResultsFolder.STAGED).stream()
            .collect(
                Collectors.groupingBy(
                    file -> file.name().substring(0, file.name().lastIndexOf('.') + 1)));
    List<Order> orders = new ArrayList<>();
    for (ReplicatePart part : parts) {
      String prefix =
          ResultsFolder.STAGED
              + "/"
              + part.name(settings.keys(), settings.versions()::savedName)
              + ".";
      orders.add(new Order(part, prefix, staged.getOrDefault(prefix, List.of())));
    }
    return orders;
  }

  @Override
  public StoredFile call(Order order) throws IOException {
    Store store = settings.store();
    String prefix = order.prefix();
    for (Store.Entry file : order.staged()) {
      String crc32 = StringUtils.substringBefore(file.name().substring(prefix.length()), "-");
      if (store.hasChecksum(file.name(), crc32)) {
        return new StoredFile(file.name(), file.bytes(), crc32);
      }
    }
    try (ParquetFile file = TableRows.stageReplicates(store)) {
      OwnMethods methods = settings.methods();
      TallyFile tallies = new TallyFile(settings.keys());
      for (ReplicatePart.Rows rows : order.part().rows()) {
        if (rows.isTallied()) {
          writeAndTally(rows, methods, file, tallies);
        } else {
          write(rows, methods, file);
        }
      }
      if (order.part().isTallied()) {
        tallies.save(store);
      }
      StoredFile whole = file.finish();
      String name = prefix + whole.crc32() + "-" + UUID.randomUUID();
      store.rename(whole.name(), name);
      return new StoredFile(name, whole.bytes(), whole.crc32());
    }
  }

  private List<MethodId> methodsOf(ReplicatePart.Rows rows) {
    return rows.tracks().stream()
        .map(settings.tracks()::get)
        .filter(track -> track.reference() == null)
        .map(Track::method)
        .toList();
  }

  private void write(ReplicatePart.Rows rows, OwnMethods methods, ParquetFile file)
      throws IOException {
    Runner runner =
        new Runner(
            methods.source(rows.scenario(), settings.seed(), settings.level()),
            methodsOf(rows).stream().map(methods.catalogue()::get).toList());
    for (int done = rows.from(); done < rows.to(); done += Span.BLOCK) {
      TaskSettings.stopIfCancelled();
      write(rows, done, runner.run(done, Math.min(done + Span.BLOCK, rows.to())), file);
    }
  }

  private void writeAndTally(
      ReplicatePart.Rows rows, OwnMethods methods, ParquetFile file, TallyFile tallies)
      throws IOException {
    Simulation simulation = settings.simulation(rows.scenario(), rows.tracks(), methods);
    List<TallyTree> trees = TallyTree.forest(rows.tracks().size());
    for (Span block : rows.blocks(settings.replicates()).blocks()) {
      TaskSettings.stopIfCancelled();
      simulation.runBlock(block, trees);
      write(rows, block.from(), methodsOf(rows).stream().map(simulation::answers).toList(), file);
    }
    tallies.add(
        settings.versions().savedName(rows.scenario()), TallyFile.pieces(rows.tracks(), trees));
  }

  /**
   * Writes those of the answers that belong to the rows. They are for the replicates after {@code
   * done}.
   */
  private void write(ReplicatePart.Rows rows, int done, List<Answers> answers, ParquetFile file)
      throws IOException {
    List<MethodId> methods = methodsOf(rows);
    String scenarioId = rows.scenario().id();
    for (int j = Math.max(0, rows.from() - done);
        j < Math.min(answers.get(0).size(), rows.to() - done);
        j++) {
      for (int i = 0; i < methods.size(); i++) {
        TableRows.writeReplicate(file, scenarioId, done + j + 1, methods.get(i), answers.get(i), j);
      }
    }
  }
}
