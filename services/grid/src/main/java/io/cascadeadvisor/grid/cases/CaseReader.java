package io.cascadeadvisor.grid.cases;

import io.cascadeadvisor.core.InputFile;
import io.cascadeadvisor.grid.GridCase;
import java.nio.file.Path;

/** Reads a grid case, in whichever format it is. */
public final class CaseReader {
  private CaseReader() {}

  /** Reads the case, or throws an {@code InputException} that says what is wrong with it. */
  public static GridCase read(Path file) {
    return MatpowerReader.read(InputFile.open(file));
  }

  static String ignoredDcLines(InputFile file, int count) {
    return "%s: DC lines are ignored, and the case has %d.".formatted(file, count);
  }
}
