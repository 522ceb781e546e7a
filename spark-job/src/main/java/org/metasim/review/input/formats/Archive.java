package org.metasim.review.input.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.lang3.StringUtils;
import org.metasim.review.input.table.CellGrid;
import org.metasim.text.BadInput;

/** A zip archive in memory. All that is unpacked from it must keep within the limit for a file. */
final class Archive {
  static final String START = "PK\3\4";
  private static final int MAX_PARTS = 20_000;

  private final String name;
  private final ZipFile zip;
  private final List<ZipArchiveEntry> entries;
  private int bytesLeft = CellGrid.MAX_BYTES;

  Archive(byte[] bytes, String name) {
    this.name = name;
    // Each part has this mark in the archive's list, which the library would hold in memory.
    if (StringUtils.countMatches(new String(bytes, StandardCharsets.ISO_8859_1), "PK\1\2")
        > MAX_PARTS) {
      throw new BadInput(name + ": the archive is past the limit of 20,000 parts");
    }
    try {
      zip = ZipFile.builder().setByteArray(bytes).get();
    } catch (IOException | RuntimeException e) {
      throw damaged(name, e);
    }
    entries = Collections.list(zip.getEntries());
  }

  String name() {
    return name;
  }

  /** Returns the parts whose names match, in any letter case, but none that macOS adds. */
  List<String> parts(String regex) {
    return entries.stream()
        .map(ZipArchiveEntry::getName)
        .filter(part -> !part.startsWith("__MACOSX"))
        .filter(Pattern.compile(regex, Pattern.CASE_INSENSITIVE).asMatchPredicate())
        .toList();
  }

  /** Counts the bytes as they unpack, since the sizes that an archive declares may be false. */
  byte[] unpack(String part) {
    ZipArchiveEntry entry =
        entries.stream()
            .filter(each -> each.getName().equalsIgnoreCase(part))
            .findFirst()
            .orElseThrow(() -> damaged(name, new IOException(part)));
    if (!zip.canReadEntryData(entry)) {
      throw new BadInput(
          name + ": the archive has a password, or a rare compression; unpack it first");
    }
    byte[] bytes;
    try (InputStream in = zip.getInputStream(entry)) {
      bytes = in.readNBytes(bytesLeft + 1);
    } catch (IOException | RuntimeException e) {
      throw damaged(name, e);
    }
    bytesLeft -= bytes.length;
    if (bytesLeft < 0) {
      throw new BadInput(name + ": unpacked, it is past " + CellGrid.SIZE_LIMIT);
    }
    CRC32 checksum = new CRC32();
    checksum.update(bytes);
    if (checksum.getValue() != entry.getCrc()) {
      throw damaged(name, new IOException("a wrong checksum"));
    }
    return bytes;
  }

  static BadInput damaged(String file, Exception cause) {
    return new BadInput(file + ": the file is damaged; save or download it again", cause);
  }
}
