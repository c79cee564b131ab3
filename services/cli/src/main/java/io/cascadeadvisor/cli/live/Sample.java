package io.cascadeadvisor.cli.live;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** The demo's made-up history. It is read from a file, as a user's log is. */
final class Sample {
  private static final String LOG = "synthetic-outages.csv";

  private Sample() {}

  /** Writes the log into a folder. */
  static Path unpack(Path folder) {
    try (InputStream bundled = Objects.requireNonNull(Sample.class.getResourceAsStream(LOG))) {
      Path file = folder.resolve(LOG);
      Files.copy(bundled, file);
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
