package org.metasim.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.Optional;
import org.apache.commons.io.output.ProxyOutputStream;
import org.jspecify.annotations.Nullable;
import org.metasim.text.CommandFailure;

/** Standard output that remembers why a write failed, which {@code System.out} does not. */
final class StandardOutput extends ProxyOutputStream {
  private @Nullable IOException failure;

  StandardOutput() {
    super(new FileOutputStream(FileDescriptor.out));
  }

  @Override
  protected void handleIOException(IOException e) {
    failure = e;
  }

  /** Returns why output was lost. A reader that has stopped, as head does, wants no more. */
  Optional<String> loss() {
    return Optional.ofNullable(failure)
        .map(CommandFailure::cause)
        .filter(cause -> !cause.equals("Broken pipe"));
  }
}
