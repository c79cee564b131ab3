package io.cascadeadvisor.cli.grid;

import static io.cascadeadvisor.cli.grid.Usage.require;

import io.cascadeadvisor.grid.ac.AcState;
import io.cascadeadvisor.grid.dc.DcState;
import io.cascadeadvisor.grid.network.GridState;
import io.cascadeadvisor.grid.network.Network;
import io.cascadeadvisor.grid.sparse.Factorisation;
import picocli.CommandLine.Option;

/** The choice between DC and AC. */
final class FlowModelOptions {
  @Option(names = "--ac", description = "Solve the full AC flow (default: DC).")
  private boolean ac;

  @Option(
      names = "--reactive-limits",
      description = "With --ac, a generator at its reactive limit gives up its voltage.")
  private boolean reactiveLimits;

  boolean isAc() {
    return ac;
  }

  GridState state(Network network, Factorisation method) {
    require(ac || !reactiveLimits, "--reactive-limits needs --ac.");
    return ac ? new AcState(network, reactiveLimits, method) : new DcState(network, method);
  }
}
