package io.cascadeadvisor.core;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A case small enough to solve by hand. Every branch is rated 42 MW.
 *
 * <pre>
 * 1 (plant) ==three circuits== 2 (80 MW) -- 3 (20 MW)
 * </pre>
 */
public final class TownCase {
  public static final String TEXT =
      """
      function mpc = town
      mpc.version = '2';
      mpc.baseMVA = 100;
      mpc.bus = [
        1 3   0 0 0 0 1 1 0 230 1 1.1 0.9;
        2 1  80 0 0 0 1 1 0 230 1 1.1 0.9;
        3 1  20 0 0 0 1 1 0 230 1 1.1 0.9;
      ];
      mpc.gen = [1 100 0 99 -99 1 100 1 200 0];
      mpc.branch = [
        1 2 0 0.1 0 42 0 0 0 0 1 -360 360;
        1 2 0 0.1 0 42 0 0 0 0 1 -360 360;
        1 2 0 0.1 0 42 0 0 0 0 1 -360 360;
        2 3 0 0.1 0 42 0 0 0 0 1 -360 360;
      ];
      """;

  private TownCase() {}

  public static Path write(Path folder) throws IOException {
    return Files.writeString(folder.resolve("town.m"), TEXT);
  }
}
