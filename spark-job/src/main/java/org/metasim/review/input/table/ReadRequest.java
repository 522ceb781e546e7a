package org.metasim.review.input.table;

import static org.metasim.review.input.names.ColumnRole.EFFECT;

import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.metasim.effect.Effect;
import org.metasim.model.DesignKey;
import org.metasim.model.Settings;
import org.metasim.model.StandardizedMeanDifference;
import org.metasim.review.input.names.ColumnNames;
import org.metasim.review.input.names.ColumnRole;
import org.metasim.review.input.names.FileColumn;
import org.metasim.review.input.names.RawData;
import org.metasim.review.input.names.Scale;
import org.metasim.text.BadInput;
import org.metasim.text.Words;

/**
 * What the user said about a data file. Null means that an option was not given.
 *
 * @param command the command line, to which a message can add options
 * @param columns items of the form ROLE=COLUMN
 * @param where items of the form COLUMN=VALUE, which select rows
 * @param reverse items of that form, for the rows whose effects change sign
 * @param drop the names of studies to leave out
 * @param control the name of the control arm, where each arm has a row
 * @param keys the models' keys that were given, such as the correction for zeros
 * @param combine the correlation of two effects from one study
 */
public record ReadRequest(
    String command,
    List<String> columns,
    List<String> where,
    List<String> reverse,
    List<String> drop,
    @Nullable String control,
    @Nullable String sheet,
    @Nullable Charset encoding,
    @Nullable Effect effect,
    Map<DesignKey<String>, String> keys,
    @Nullable Double combine,
    boolean skipsBadRows,
    boolean ignoresRevMan) {
  /** The roles that {@code --columns} takes, for messages. */
  public static final String ROLES =
      "study, year, outcome, measure, arm, n_t, mean_t, sd_t, se_t, events_t, nonevents_t, time_t, the same with _c,"
          + " n, mean, sd, events, time, r, g, d, md, rd, log_or, log_rr, log_rom, log_hr, log_irr, fisher_z, or, rr, rom, hr, irr, effect, v, se,"
          + " lower, upper and p";

  /** Returns the columns that the user names. An empty name means no column for that role. */
  List<FileColumn> assignments() {
    Map<String, FileColumn> byRole = new LinkedHashMap<>();
    for (String item : columns) {
      Map.Entry<String, String> pair = split(item, "--columns takes ROLE=COLUMN, as in g=Effect");
      FileColumn role = role(pair.getKey());
      if (byRole.put(
              role.roleName(),
              new FileColumn(0, pair.getValue(), role.role(), role.scale(), "", false))
          != null) {
        throw new BadInput("--columns gives " + role.roleName() + " twice");
      }
    }
    return List.copyOf(byRole.values());
  }

  /** A role goes by its own name, or by any name that is known for a column of it. */
  private static FileColumn role(String name) {
    String own =
        Map.of("ai", "events_t", "bi", "nonevents_t", "ci", "events_c", "di", "nonevents_c")
            .getOrDefault(name, name);
    return Stream.concat(
            ColumnRole.MAPPABLE.stream().map(role -> new FileColumn(0, "", role, "", false)),
            Stream.of(Scale.values()).map(scale -> new FileColumn(0, "", EFFECT, scale, "", false)))
        .filter(column -> column.roleName().equalsIgnoreCase(own.replace('-', '_')))
        .findFirst()
        .or(
            () ->
                ColumnNames.alone(own)
                    .filter(column -> ColumnRole.MAPPABLE.contains(column.role())))
        .orElseThrow(
            () ->
                new BadInput(
                    "--columns takes ROLE=COLUMN, but %s is not a role; the roles are %s"
                        .formatted(Words.quoted(name), ROLES)));
  }

  /** Returns a line to paste: the user's command with further options. */
  public String commandWith(String options) {
    return "\n  " + command + " " + options;
  }

  /** Returns these settings, but with the keys that the user gave. */
  public Settings over(Settings settings) {
    Settings changed = settings;
    for (Map.Entry<DesignKey<String>, String> key : keys.entrySet()) {
      changed = changed.and(key.getKey(), key.getValue());
    }
    return changed;
  }

  public @Nullable String variance() {
    return keys.get(StandardizedMeanDifference.VARIANCE);
  }

  public boolean wants(Effect... measures) {
    return effect != null && List.of(measures).contains(effect);
  }

  /** Returns the raw data that give the measure, which is g if none is named. */
  public RawData rawData() {
    return RawData.giving(effect).orElse(RawData.SUMMARIES);
  }

  public static Map.Entry<String, String> split(String item, String form) {
    int equals = item.indexOf('=');
    if (equals < 1) {
      throw new BadInput(form + ", but was given " + Words.quoted(item));
    }
    return Map.entry(item.substring(0, equals).strip(), item.substring(equals + 1).strip());
  }
}
