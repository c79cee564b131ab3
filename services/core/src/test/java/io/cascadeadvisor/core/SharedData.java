package io.cascadeadvisor.core;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Real logs and grid cases, which are not ours to ship. {@code -Dadvisor.data} names the folder.
 */
public final class SharedData {
  private SharedData() {}

  /** The file, such as "bpa/lines-1999.csv". Skips the test where the folder is absent. */
  public static Path file(String name) {
    Path folder = Path.of(System.getProperty("advisor.data", "data")).toAbsolutePath().normalize();
    assumeTrue(Files.isDirectory(folder), "needs the real data, which is not in " + folder);
    return folder.resolve(name);
  }
}
