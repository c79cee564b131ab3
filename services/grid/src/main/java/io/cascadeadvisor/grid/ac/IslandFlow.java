package io.cascadeadvisor.grid.ac;

import io.cascadeadvisor.grid.Bus;
import io.cascadeadvisor.grid.Generator;
import io.cascadeadvisor.grid.network.Network;
import io.cascadeadvisor.grid.network.Topology;
import io.cascadeadvisor.grid.sparse.Elimination;
import io.cascadeadvisor.grid.sparse.Factorisation;

/** Solves a {@link Schedule} island by island, and cuts an island back until it has a solution. */
final class IslandFlow {
  /** An island is cut back in steps of a twentieth. */
  private static final int STEPS = 20;

  private static final double LIMIT_TOLERANCE_MVAR = 1e-4;

  private final Topology topology;
  private final Elimination order;
  private final Schedule now;
  private final IslandLists lists;
  private final Newton newton;
  private final double baseMva;
  private final boolean reactiveLimits;

  // By bus.
  private final boolean[] holdsVoltage;
  private final double[] setpointPu;
  private final double[] minMvar;
  private final double[] maxMvar;

  IslandFlow(
      Network network,
      Topology topology,
      Schedule now,
      boolean reactiveLimits,
      Factorisation method) {
    this.topology = topology;
    this.now = now;
    this.reactiveLimits = reactiveLimits;
    order = network.elimination();
    baseMva = network.grid().baseMva();
    lists = new IslandLists(network, topology);
    newton = new Newton(network, new Admittances(network), lists, method);
    holdsVoltage = new boolean[network.busCount()];
    setpointPu = new double[network.busCount()];
    minMvar = new double[network.busCount()];
    maxMvar = new double[network.busCount()];
    for (Generator unit : network.generatorsInService()) {
      if (!(unit.voltagePu() > 0)) {
        throw network
            .grid()
            .fault(
                "a generator at bus %d holds a voltage of %s. Set its Vg near 1."
                    .formatted(unit.bus(), unit.voltagePu()));
      }
      int bus = network.busIndex(unit.bus());
      holdsVoltage[bus] = network.grid().buses().get(bus).type() != Bus.Type.PQ;
      setpointPu[bus] = unit.voltagePu();
      minMvar[bus] += unit.minMvar();
      maxMvar[bus] += unit.maxMvar();
    }
  }

  /** Returns the least share of its load that a live island kept: 1 if all solved as they were. */
  double solve() {
    lists.refresh();
    double least = 1;
    for (int island = 0; island < topology.islandCount(); island++) {
      if (now.live[topology.slack(island)] && topology.isEnergised(island)) {
        least = Math.min(least, solve(island));
      } else {
        darken(island);
      }
    }
    return least;
  }

  private double solve(int island) {
    for (int steps = STEPS; steps > 0; steps--) {
      double share = (double) steps / STEPS;
      // After a great change the last voltages can be a worse guess than none.
      if (converges(island, share, false) || converges(island, share, true)) {
        keep(island, share);
        return share;
      }
    }
    darken(island);
    return 0;
  }

  private boolean converges(int island, double share, boolean flatStart) {
    int slack = topology.slack(island);
    for (int i = lists.firstBus[island]; i < lists.firstBus[island + 1]; i++) {
      int k = lists.buses[i];
      int bus = order.node(k);
      boolean held = holdsVoltage[bus] || bus == slack;
      newton.wantedP[k] = share * (now.generationMw[bus] - now.loadMw[bus]) / baseMva;
      newton.wantedQ[k] = share * (now.generationMvar[bus] - now.loadMvar[bus]) / baseMva;
      newton.angleFree[k] = bus == slack ? 0 : 1;
      newton.magnitudeFree[k] = held ? 0 : 1;
      newton.magnitude[k] = held ? setpointPu[bus] : flatStart ? 1 : now.voltagePu[bus];
      newton.angle[k] = now.angleRadians[flatStart ? slack : bus];
    }
    while (newton.solve(island)) {
      if (!reactiveLimits || !releaseVoltages(island, share)) {
        return true;
      }
    }
    return false;
  }

  /** Fixes each PV bus that is beyond a reactive limit at it. Returns whether there was one. */
  private boolean releaseVoltages(int island, double share) {
    boolean any = false;
    for (int i = lists.firstBus[island]; i < lists.firstBus[island + 1]; i++) {
      int k = lists.buses[i];
      if (newton.magnitudeFree[k] == 0 && newton.angleFree[k] == 1) {
        int bus = order.node(k);
        double madeMvar = newton.q[k] * baseMva + share * now.loadMvar[bus];
        double allowedMvar = Math.max(minMvar[bus], Math.min(maxMvar[bus], madeMvar));
        if (Math.abs(madeMvar - allowedMvar) > LIMIT_TOLERANCE_MVAR) {
          newton.magnitudeFree[k] = 1;
          newton.wantedQ[k] = (allowedMvar - share * now.loadMvar[bus]) / baseMva;
          any = true;
        }
      }
    }
    return any;
  }

  private void keep(int island, double share) {
    for (int i = lists.firstBus[island]; i < lists.firstBus[island + 1]; i++) {
      int k = lists.buses[i];
      int bus = order.node(k);
      now.scale(bus, share);
      now.voltagePu[bus] = newton.magnitude[k];
      now.angleRadians[bus] = newton.angle[k];
    }
    int slack = topology.slack(island);
    now.generationMw[slack] = newton.p[order.position(slack)] * baseMva + now.loadMw[slack];
    for (int i = lists.firstBranch[island]; i < lists.firstBranch[island + 1]; i++) {
      int branch = lists.branches[i];
      now.flowMva[branch] = Math.sqrt(Math.max(keepEnd(2 * branch), keepEnd(2 * branch + 1)));
    }
  }

  /** Returns the square of the end's apparent power. */
  private double keepEnd(int end) {
    now.endMw[end] = newton.endP(end) * baseMva;
    now.endMvar[end] = newton.endQ(end) * baseMva;
    return now.endMw[end] * now.endMw[end] + now.endMvar[end] * now.endMvar[end];
  }

  private void darken(int island) {
    for (int i = lists.firstBus[island]; i < lists.firstBus[island + 1]; i++) {
      int bus = order.node(lists.buses[i]);
      now.scale(bus, 0);
      now.voltagePu[bus] = 0;
      now.live[bus] = false;
    }
    for (int i = lists.firstBranch[island]; i < lists.firstBranch[island + 1]; i++) {
      now.clearFlow(lists.branches[i]);
    }
  }
}
