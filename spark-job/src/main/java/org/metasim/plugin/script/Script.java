package org.metasim.plugin.script;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.CRC32;
import org.metasim.method.MethodFault;
import org.metasim.storage.InputFiles;
import org.metasim.text.BadInput;
import org.metasim.text.Words;

/**
 * A user's script. Its text travels inside Spark's tasks, so every executor runs what the driver
 * read, even if the file is edited meanwhile.
 *
 * @param name as the user gave it
 * @param path where the file lies on the driver, for a Python script that imports its neighbours
 * @param bytes the file's bytes, one to a character, as its encoding is the interpreter's business
 */
record Script(String name, String path, String bytes, ScriptSettings settings)
    implements Serializable {
  private static final int MAX_BYTES = 10_000_000;
  private static final String BYTE_ORDER_MARK = "\u00EF\u00BB\u00BF";

  /** Reads a script from a path or a Hadoop URI. */
  static Script read(String location, Map<String, String> sparkSettings) {
    String name = Words.printable(location);
    Language language =
        Language.of(location)
            .orElseThrow(() -> new BadInput(name + ": a script's name must end in .R or .py"));
    byte[] bytes = InputFiles.read(location, MAX_BYTES + 1, sparkSettings);
    if (bytes.length > MAX_BYTES) {
      throw new BadInput(name + " is past the limit of 10 MB for a script");
    }
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    if (text.indexOf(0) >= 0) {
      throw new BadInput(name + " is not plain text; save it as UTF-8");
    }
    return new Script(
        name,
        Path.of(name).toAbsolutePath().toString(),
        text.startsWith(BYTE_ORDER_MARK) ? text.substring(BYTE_ORDER_MARK.length()) : text,
        ScriptSettings.of(language, sparkSettings));
  }

  Language language() {
    return settings.language();
  }

  /** Returns the fault for a mistake in the script, which ends the command with status 2. */
  MethodFault mistake(String what) {
    String message = name + ": " + what;
    return new MethodFault(message, new BadInput(message));
  }

  /** Returns the fault for any other reason that the script could not go on. */
  MethodFault fault(String what) {
    return new MethodFault(name + ": " + what);
  }

  static long checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return crc.getValue();
  }
}
