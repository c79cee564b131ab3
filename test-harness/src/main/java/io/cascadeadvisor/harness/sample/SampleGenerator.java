package io.cascadeadvisor.harness.sample;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;

/**
 * Writes the demo's made-up grid and log. From the repository's root: {@code test-harness/benchmark
 * SampleGenerator}.
 */
public final class SampleGenerator {
  /** Where the demo finds the files, from the repository's root. */
  public static final String FOLDER = "services/cli/src/main/resources/io/cascadeadvisor/cli/live";

  private static final long SEED = 1;

  private SampleGenerator() {}

  /** Takes the folder to write into, if it is not the demo's own. */
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args.length > 0 ? args[0] : FOLDER);
    for (Map.Entry<String, String> file : files().entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
  }

  /** Each file's text, by its name. It is the same on every run and every JDK. */
  static Map<String, String> files() {
    Random random = new Random(SEED);
    MadeUpGrid grid = new MadeUpGrid(random);
    return Map.of(
        "synthetic-grid.m", grid.matpower(),
        "synthetic-lines.csv", grid.lineMap(),
        "synthetic-coordinates.csv", grid.coordinates(),
        "synthetic-outages.csv", new MadeUpLog(grid, random).csv());
  }
}
