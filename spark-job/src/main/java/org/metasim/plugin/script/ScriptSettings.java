package org.metasim.plugin.script;

import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.metasim.storage.InputFiles;
import org.metasim.text.BadInput;
import org.metasim.text.Words;

/**
 * How a script is run. The driver reads the settings, and executors get them with the script.
 *
 * @param chosenInterpreter from a Spark setting, which holds on every machine
 * @param driversInterpreter for machines whose own environment names none
 * @param seconds the longest that loading the script, or one call of a method, may take
 * @param shippedFiles where the driver has each file of {@code spark.files}, by the name it gets
 */
record ScriptSettings(
    Language language,
    @Nullable String chosenInterpreter,
    String driversInterpreter,
    double seconds,
    Map<String, String> shippedFiles)
    implements Serializable {
  static final String SECONDS_SETTING = "spark.metasim.script.seconds";
  static final String SECONDS_VARIABLE = "METASIM_SCRIPT_SECONDS";
  private static final double DEFAULT_SECONDS = 300;

  static ScriptSettings of(Language language, Map<String, String> sparkSettings) {
    String local =
        Objects.requireNonNullElse(variable(language.variable), language.defaultInterpreter);
    return new ScriptSettings(
        language,
        setting(language.setting, sparkSettings),
        // An executor has another working directory.
        local.contains("/") ? Path.of(local).toAbsolutePath().toString() : local,
        seconds(sparkSettings),
        shippedFiles(sparkSettings));
  }

  private static Map<String, String> shippedFiles(Map<String, String> sparkSettings) {
    Map<String, String> files = new HashMap<>();
    for (String entry :
        StringUtils.split(
            Objects.requireNonNullElse(setting("spark.files", sparkSettings), ""), ',')) {
      // Spark takes file#name for a file under another name, and local: for one on every machine.
      String[] halves = entry.strip().replaceFirst("^local:", "file:").split("#", 2);
      String name =
          halves.length > 1 ? halves[1] : halves[0].substring(halves[0].lastIndexOf('/') + 1);
      if (!Files.exists(Path.of(name))) {
        try {
          files.put(name, InputFiles.local(halves[0], sparkSettings).toAbsolutePath().toString());
        } catch (BadInput unreadable) {
          // Spark may have its own way to fetch it, and otherwise says what is wrong.
        }
      }
    }
    return files;
  }

  /** Returns the interpreter for this machine. */
  String interpreter() {
    return chosenInterpreter != null
        ? chosenInterpreter
        : Objects.requireNonNullElse(variable(language.variable), driversInterpreter);
  }

  private static double seconds(Map<String, String> sparkSettings) {
    String setting = setting(SECONDS_SETTING, sparkSettings);
    String text = setting != null ? setting : variable(SECONDS_VARIABLE);
    if (text == null) {
      return DEFAULT_SECONDS;
    }
    if (!text.matches("\\d*\\.?\\d+") || Double.parseDouble(text) == 0) {
      throw new BadInput(
          (setting != null ? "--conf " + SECONDS_SETTING : SECONDS_VARIABLE)
              + " must be a number of seconds above 0, but is "
              + Words.quoted(text));
    }
    return Double.parseDouble(text);
  }

  /** spark-submit passes its settings as system properties, also to commands without --conf. */
  private static @Nullable String setting(String key, Map<String, String> sparkSettings) {
    return unlessEmpty(sparkSettings.getOrDefault(key, System.getProperty(key)));
  }

  private static @Nullable String variable(String name) {
    return unlessEmpty(System.getenv(name));
  }

  private static @Nullable String unlessEmpty(@Nullable String value) {
    return value == null || value.isEmpty() ? null : value;
  }
}
