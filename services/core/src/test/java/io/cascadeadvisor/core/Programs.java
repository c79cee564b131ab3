package io.cascadeadvisor.core;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Finds the outside programs that tests drive. */
public final class Programs {
  private Programs() {}

  /** The program on the PATH. Where it is missing the test is skipped, or under CI fails. */
  public static Path require(String name) {
    String missing = "needs " + name + " on the PATH";
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> Path.of(folder, name))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseGet(
            () ->
                Boolean.parseBoolean(System.getenv("ADVISOR_REQUIRE_PROGRAMS"))
                    ? fail(missing)
                    : abort(missing));
  }
}
