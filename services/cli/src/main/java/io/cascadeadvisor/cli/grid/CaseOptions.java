package io.cascadeadvisor.cli.grid;

import io.cascadeadvisor.cli.support.Terminal;
import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.grid.cases.CaseReader;
import io.cascadeadvisor.grid.network.Network;
import java.nio.file.Path;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The case that a grid command studies. */
final class CaseOptions {
  private static final double MAX_LOADING = 100;

  @Parameters(
      index = "0",
      paramLabel = "CASE",
      description = "A MATPOWER .m file, a PSS/E .raw file, or CGMES files in a .zip.")
  private Path file;

  @Option(
      names = "--loading",
      paramLabel = "X",
      defaultValue = "1",
      description = "Multiplies all load and generation (default: ${DEFAULT-VALUE}).")
  private double loading;

  /** Reads the case, and passes its warnings on. */
  Network network(Terminal terminal) {
    return network(file, loading, terminal);
  }

  static Network network(Path file, double loading, Terminal terminal) {
    if (!(loading > 0 && loading <= MAX_LOADING)) {
      throw new InputException("--loading must be above 0 and at most 100, such as 1.25.");
    }
    Network network = Network.of(CaseReader.read(file).withLoading(loading));
    network.warnings().forEach(terminal::warn);
    return network;
  }
}
