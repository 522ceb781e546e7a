package org.metasim.storage;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.FileUtils;

/**
 * The folder that the launcher makes for one command's temporary files: Spark's, and the native
 * libraries that jars unpack. A command holds a lock in its folder, which the system drops however
 * the process ends. So the next command can tell which folders a killed one has left.
 */
public final class ScratchFolder {
  private static final String LOCK = "lock";

  /**
   * A folder without a lock belongs to a command that is starting, or holds a finished one's log.
   */
  private static final Duration KEPT_WITHOUT_LOCK = Duration.ofDays(1);

  /** Java would close a channel that nothing refers to, and so drop its lock. */
  private static final List<FileChannel> HELD = new ArrayList<>();

  private ScratchFolder() {}

  /** Holds this folder until Java ends, and removes the abandoned ones beside it. */
  public static void claim(Path folder) {
    try (DirectoryStream<Path> all =
        Files.newDirectoryStream(folder.toAbsolutePath().getParent(), "metasim-scratch.??????")) {
      // On a disk without locks this fails, so that no folder there is taken for abandoned.
      hold(folder);
      for (Path other : all) {
        if (!other.endsWith(folder.getFileName()) && isAbandoned(other, folder)) {
          FileUtils.deleteQuietly(other.toFile());
        }
      }
    } catch (IOException e) {
      // Tidying up is no reason to stop a command.
    }
  }

  private static void hold(Path folder) throws IOException {
    // What is registered first is deleted last.
    folder.toFile().deleteOnExit();
    folder.resolve(LOCK).toFile().deleteOnExit();
    // The file takes its name only once it is locked.
    Path file = Files.createFile(folder.resolve("new-" + LOCK));
    FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE);
    HELD.add(channel);
    channel.lock();
    Files.move(file, folder.resolve(LOCK));
  }

  private static boolean isAbandoned(Path other, Path own) {
    try {
      if (!Files.isDirectory(other, LinkOption.NOFOLLOW_LINKS)
          || !Files.getOwner(other).equals(Files.getOwner(own))) {
        return false;
      }
      if (!Files.exists(other.resolve(LOCK))) {
        Instant changed = Files.getLastModifiedTime(other).toInstant();
        return changed.plus(KEPT_WITHOUT_LOCK).isBefore(Instant.now());
      }
      try (FileChannel channel = FileChannel.open(other.resolve(LOCK), StandardOpenOption.WRITE)) {
        return channel.tryLock() != null;
      }
    } catch (IOException goneMeanwhile) {
      return false;
    }
  }
}
