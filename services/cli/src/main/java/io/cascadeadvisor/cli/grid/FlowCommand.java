package io.cascadeadvisor.cli.grid;

import io.cascadeadvisor.cli.support.Terminal;
import io.cascadeadvisor.grid.Branch;
import io.cascadeadvisor.grid.GridCase;
import io.cascadeadvisor.grid.cascade.Ratings;
import io.cascadeadvisor.grid.dc.DcState;
import io.cascadeadvisor.grid.network.Network;
import io.cascadeadvisor.grid.sparse.Factorisation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code advisor grid flow}. */
@Command(name = "flow", description = "Solves the power flow, and writes each branch's as CSV.")
final class FlowCommand implements Runnable {
  @Mixin private CaseOptions source;
  @Mixin private Terminal terminal;

  @Override
  public void run() {
    Network network = source.network(terminal);
    DcState state = new DcState(network, Factorisation.PIVOTING);
    BaseCase.report(state, Ratings.rateA(network.grid()), terminal);
    terminal.out().println("branch,from_bus,to_bus,p_from_mw");
    for (int i = 0; i < network.branchCount(); i++) {
      Branch branch = network.grid().branches().get(i);
      terminal
          .out()
          .printf(
              "%s,%d,%d,%.6f%n",
              GridCase.branchName(i), branch.fromBus(), branch.toBus(), state.flows()[i]);
    }
  }
}
