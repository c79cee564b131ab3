package io.cascadeadvisor.grid.ac;

import io.cascadeadvisor.grid.Bus;
import io.cascadeadvisor.grid.GridCase;
import io.cascadeadvisor.grid.PiModel;
import io.cascadeadvisor.grid.network.Network;
import io.cascadeadvisor.grid.sparse.Elimination;

/**
 * The conductances G and susceptances B of a grid, per unit. Branch b has two ends: 2b is its from
 * end and 2b + 1 its to end. A bus goes by its position in the order of elimination.
 */
final class Admittances {
  private static final double LEAST_IMPEDANCE_PU = 1e-12;

  // By end: its bus, and the current into it for a voltage there (own) and at the other end.
  final int[] bus;
  final double[] ownG;
  final double[] ownB;
  final double[] mutualG;
  final double[] mutualB;

  /** By branch: its place in the factors. */
  final int[] entry;

  // By bus.
  final double[] shuntG;
  final double[] shuntB;

  Admittances(Network network) {
    GridCase grid = network.grid();
    Elimination order = network.elimination();
    int ends = 2 * network.branchCount();
    bus = new int[ends];
    ownG = new double[ends];
    ownB = new double[ends];
    mutualG = new double[ends];
    mutualB = new double[ends];
    entry = new int[network.branchCount()];
    for (int branch : network.branchesInService()) {
      bus[2 * branch] = order.position(network.from(branch));
      bus[2 * branch + 1] = order.position(network.to(branch));
      entry[branch] = order.entry(bus[2 * branch], bus[2 * branch + 1]);
      add(grid, branch);
    }
    shuntG = new double[network.busCount()];
    shuntB = new double[network.busCount()];
    for (int k = 0; k < shuntG.length; k++) {
      Bus given = grid.buses().get(order.node(k));
      shuntG[k] = given.shuntMw() / grid.baseMva();
      shuntB[k] = given.shuntMvar() / grid.baseMva();
    }
  }

  private void add(GridCase grid, int branch) {
    PiModel model = grid.branches().get(branch).model();
    double impedance = Math.hypot(model.resistance(), model.reactance());
    double tap = model.tap();
    if (impedance * Math.abs(tap) < LEAST_IMPEDANCE_PU) {
      throw grid.fault(
          ("branch %s has zero impedance, which leaves its flow undefined. Give it a small"
                  + " reactance, such as 0.0001, or merge its buses.")
              .formatted(GridCase.branchName(branch)));
    }
    double g = model.resistance() / (impedance * impedance);
    double b = -model.reactance() / (impedance * impedance);
    double cos = Math.cos(Math.toRadians(model.shiftDegrees()));
    double sin = Math.sin(Math.toRadians(model.shiftDegrees()));
    int from = 2 * branch;
    int to = from + 1;
    ownG[from] = (g + model.fromConductance()) / (tap * tap);
    ownB[from] = (b + model.fromSusceptance()) / (tap * tap);
    mutualG[from] = -(g * cos - b * sin) / tap;
    mutualB[from] = -(b * cos + g * sin) / tap;
    ownG[to] = g + model.toConductance();
    ownB[to] = b + model.toSusceptance();
    mutualG[to] = -(g * cos + b * sin) / tap;
    mutualB[to] = -(b * cos - g * sin) / tap;
  }
}
