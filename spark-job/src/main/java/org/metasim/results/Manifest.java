package org.metasim.results;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.metasim.plugin.script.Scripts;
import org.metasim.study.SimulationStudy;
import org.metasim.study.StudyFile;
import org.metasim.text.BadInput;

/**
 * {@code manifest.json}: what a folder holds. It is written last, and only the files that it lists
 * are results.
 *
 * @param generation how many times a run has finished in this folder
 * @param study the resolved study, with the keys of a study file
 */
public record Manifest(
    int formatVersion,
    boolean complete,
    int generation,
    long seed,
    int scenarios,
    Map<String, String> software,
    Timing timing,
    List<Failures> failures,
    Map<String, Object> study,
    Versions versions,
    Own own,
    List<StoredFile> files) {

  public static final int FORMAT = 1;

  private static final ObjectMapper JSON =
      new ObjectMapper()
          .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .enable(JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN)
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  /**
   * The latest run. One that resumed or extended earlier work counts only its own.
   *
   * @param replicatesComputed over all scenarios
   * @param taskSeconds the time that the tasks spent simulating, summed
   * @param mergeSeconds from the end of the simulation until the tables were written
   */
  public record Timing(
      String started,
      double seconds,
      String master,
      int cores,
      long replicatesComputed,
      int tasks,
      double taskSeconds,
      double mergeSeconds) {}

  /** A method's failures of one kind over all scenarios, with one of them to replay. */
  public record Failures(
      String estimand, String method, String reason, long count, String scenarioId, int replicate)
      implements Serializable {}

  /**
   * What is the user's own.
   *
   * @param methods each as its estimand and its name, families over the user's estimators included
   * @param generators the columns of each, and the estimands for which it has a truth
   * @param scripts the copies in the folder
   */
  public record Own(
      List<String> methods, Map<String, Scripts.Shape> generators, List<String> scripts) {
    public static final Own NOTHING = new Own(List.of(), Map.of(), List.of());
  }

  /** Returns whether version 0.1 wrote it, which did not record what is the user's own. */
  @JsonIgnore
  public boolean isOfFirstReleases() {
    return "0.1.0".equals(software.get("metasim"));
  }

  /** A file of a table, by its name in the folder. */
  public record StoredFile(String name, long bytes, String crc32) implements Serializable {}

  public List<StoredFile> filesOf(ResultTable table) {
    return files.stream().filter(file -> table.owns(file.name())).toList();
  }

  /** Returns the study; {@code file} names the manifest in messages. */
  public SimulationStudy parseStudy(String file) throws IOException {
    return StudyFile.parseStored(JSON.writeValueAsString(study), file);
  }

  byte[] toJson() throws IOException {
    return (JSON.writerWithDefaultPrettyPrinter().writeValueAsString(this) + "\n")
        .getBytes(StandardCharsets.UTF_8);
  }

  /** Returns the manifest, or nothing if the bytes are not one. */
  static Optional<Manifest> parse(byte[] bytes, String file) throws IOException {
    try {
      JsonNode tree = JSON.readTree(bytes);
      int format = tree.path("format_version").asInt();
      if (format > FORMAT) {
        throw new BadInput(
            file
                + " has format "
                + format
                + ", but this metasim reads up to format "
                + FORMAT
                + "; use a later metasim");
      }
      addLaterKeys(tree);
      return format < 1 ? Optional.empty() : Optional.of(JSON.treeToValue(tree, Manifest.class));
    } catch (JacksonException | CharConversionException notAManifest) {
      return Optional.empty();
    }
  }

  /** Gives a manifest of an earlier release the keys that have come since, empty. */
  private static void addLaterKeys(JsonNode tree) {
    if (tree instanceof ObjectNode root && root.path("versions") instanceof ObjectNode versions) {
      root.putIfAbsent("own", JSON.valueToTree(Own.NOTHING));
      versions.putIfAbsent("by_measure", JSON.createObjectNode());
      for (JsonNode source : versions.path("by_measure")) {
        if (source instanceof ObjectNode measure && !measure.has("mark")) {
          measure.put("probe", "").put("mark", "").putObject("keys");
        }
      }
    }
  }
}
