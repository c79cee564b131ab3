package io.cascadeadvisor.cli.grid;

import io.cascadeadvisor.cli.support.Terminal;
import io.cascadeadvisor.grid.Branch;
import io.cascadeadvisor.grid.GridCase;
import io.cascadeadvisor.grid.ac.AcState;
import io.cascadeadvisor.grid.cascade.Ratings;
import io.cascadeadvisor.grid.network.GridState;
import io.cascadeadvisor.grid.network.Network;
import io.cascadeadvisor.grid.sparse.Factorisation;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code advisor grid flow}. */
@Command(
    name = "flow",
    description = "Solves the power flow, and writes a CSV row for each branch.")
final class FlowCommand implements Runnable {
  @Mixin private CaseOptions source;
  @Mixin private FlowModelOptions model;
  @Mixin private Terminal terminal;

  @Override
  public void run() {
    Network network = source.network(terminal);
    GridCase grid = network.grid();
    GridState state = model.state(network, Factorisation.PIVOTING);
    if (state instanceof AcState ac && ac.solvableShare() < 1) {
      throw BaseCase.diverges(ac);
    }
    BaseCase.report(state, Ratings.rateA(grid), terminal);
    terminal
        .out()
        .println(
            "branch,from_bus,to_bus,p_from_mw"
                + (model.isAc() ? ",q_from_mvar,p_to_mw,q_to_mvar" : ""));
    for (int i = 0; i < network.branchCount(); i++) {
      Branch branch = grid.branches().get(i);
      String flows =
          state instanceof AcState ac
              ? cells(ac.fromMw(i), ac.fromMvar(i), ac.toMw(i), ac.toMvar(i))
              : cells(state.flows()[i]);
      terminal
          .out()
          .println(
              GridCase.branchName(i) + "," + branch.fromBus() + "," + branch.toBus() + "," + flows);
    }
  }

  /** To the watt, and never as minus zero. */
  private static String cells(double... values) {
    return Arrays.stream(values)
        .mapToObj(mw -> BigDecimal.valueOf(mw).setScale(6, RoundingMode.HALF_EVEN).toPlainString())
        .collect(Collectors.joining(","));
  }
}
