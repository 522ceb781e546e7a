package org.metasim.results;

import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.metasim.storage.Store;
import org.metasim.text.BadInput;

/**
 * The copies of the user's scripts that a results folder keeps, as a record; nothing ever loads
 * them. Their folder is named by their checksum, so new copies never replace those of the stored
 * results.
 */
public final class ScriptCopies {
  private static final Pattern OWN_NAME = Pattern.compile("scripts/\\p{XDigit}{8}/[^/\\\\]+");

  private final Map<String, byte[]> files = new LinkedHashMap<>();

  public ScriptCopies(List<Map.Entry<String, byte[]>> byFileName) {
    CRC32 crc = new CRC32();
    byFileName.forEach(file -> crc.update(file.getValue()));
    String folder = "scripts/" + HexFormat.of().toHexDigits((int) crc.getValue()) + "/";
    for (Map.Entry<String, byte[]> file : byFileName) {
      // Hadoop's paths cannot have a colon, and two folders may have files of one name.
      String name = file.getKey().replaceAll("[:\\\\]", "_");
      while (!Arrays.equals(
          files.computeIfAbsent(folder + name, unused -> file.getValue()), file.getValue())) {
        name = "other-" + name;
      }
    }
  }

  public List<String> names() {
    return List.copyOf(files.keySet());
  }

  public void write(Store store) throws IOException {
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      store.write(file.getKey(), file.getValue());
    }
  }

  /** Deletes the copies that one manifest lists and its successor does not. */
  static void removeReplaced(byte[] old, Manifest current, Store store) throws IOException {
    List<String> names;
    try {
      names = Manifest.parse(old, "").map(manifest -> manifest.own().scripts()).orElse(List.of());
    } catch (BadInput laterFormat) {
      return;
    }
    for (String name : names) {
      if (OWN_NAME.matcher(name).matches() && !current.own().scripts().contains(name)) {
        store.delete(name);
        store.delete(name.substring(0, name.lastIndexOf('/')));
        store.delete("scripts");
      }
    }
  }
}
