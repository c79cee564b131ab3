package io.cascadeadvisor.harness.benchmark;

import com.powsybl.contingency.Contingency;
import com.powsybl.iidm.network.Branch;
import com.powsybl.iidm.network.Network;
import com.powsybl.iidm.network.Substation;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.TwoWindingsTransformer;
import com.powsybl.iidm.network.VoltageLevel;
import com.powsybl.iidm.network.extensions.SlackTerminal;
import com.powsybl.loadflow.LoadFlow;
import com.powsybl.loadflow.LoadFlowParameters;
import com.powsybl.loadflow.LoadFlowParameters.VoltageInitMode;
import com.powsybl.openloadflow.sa.OpenSecurityAnalysisParameters;
import com.powsybl.security.SecurityAnalysis;
import com.powsybl.security.SecurityAnalysisParameters;
import com.powsybl.security.SecurityAnalysisRunParameters;
import io.cascadeadvisor.grid.Bus;
import io.cascadeadvisor.grid.Generator;
import io.cascadeadvisor.grid.GridCase;
import io.cascadeadvisor.grid.PiModel;
import java.util.Arrays;
import java.util.List;

/**
 * A case in PowSyBl Open Load Flow, set to solve the same equations: one slack, and no controls.
 */
final class OpenLoadFlowPeer {
  /** Every bus has this voltage, since the case is per unit. */
  private static final double KV = 100;

  private final Network network = Network.create("peer", "benchmark");
  private final Substation substation = network.newSubstation().setId("all").add();
  private final double baseOhms;
  private final LoadFlowParameters parameters;
  private int ids;

  /** Under AC, each run starts from the voltages of the one before, or from DC where that fails. */
  OpenLoadFlowPeer(GridCase grid, boolean dc) {
    parameters =
        new LoadFlowParameters().setDc(dc).setDistributedSlack(false).setUseReactiveLimits(false);
    baseOhms = KV * KV / grid.baseMva();
    grid.buses().forEach(this::add);
    grid.generators().stream().filter(Generator::inService).forEach(this::add);
    for (int i = 0; i < grid.branches().size(); i++) {
      io.cascadeadvisor.grid.Branch branch = grid.branches().get(i);
      add(GridCase.branchName(i), "b" + branch.fromBus(), "b" + branch.toBus(), branch.model());
      connect(i, branch.inService());
    }
  }

  /** Runs a load flow with one branch out, and returns the MW into another. */
  double flowWithout(int out, int watched) {
    connect(out, false);
    if (!solves(VoltageInitMode.PREVIOUS_VALUES) && !solves(VoltageInitMode.DC_VALUES)) {
      throw new IllegalStateException("Open Load Flow failed without branch index " + out);
    }
    double mw = branch(watched).getTerminal1().getP();
    connect(out, true);
    return mw;
  }

  /** Runs its fast DC security analysis on single outages, and returns how many it solved. */
  int screen(int[] outages) {
    List<Contingency> contingencies =
        Arrays.stream(outages)
            .mapToObj(out -> Contingency.branch(GridCase.branchName(out)))
            .toList();
    SecurityAnalysisParameters fast =
        new SecurityAnalysisParameters().setLoadFlowParameters(parameters);
    fast.addExtension(
        OpenSecurityAnalysisParameters.class,
        new OpenSecurityAnalysisParameters().setDcFastMode(true));
    return SecurityAnalysis.run(
            network,
            contingencies,
            new SecurityAnalysisRunParameters().setSecurityAnalysisParameters(fast))
        .getResult()
        .getPostContingencyResults()
        .size();
  }

  private boolean solves(VoltageInitMode start) {
    return LoadFlow.run(network, parameters.setVoltageInitMode(start)).isFullyConverged();
  }

  private Branch<?> branch(int index) {
    return network.getBranch(GridCase.branchName(index));
  }

  private void connect(int index, boolean connected) {
    if (connected) {
      branch(index).getTerminal1().connect();
      branch(index).getTerminal2().connect();
    } else {
      branch(index).getTerminal1().disconnect();
      branch(index).getTerminal2().disconnect();
    }
  }

  private void add(Bus bus) {
    String id = "b" + bus.number();
    VoltageLevel level =
        substation
            .newVoltageLevel()
            .setId("v" + id)
            .setNominalV(KV)
            .setTopologyKind(TopologyKind.BUS_BREAKER)
            .add();
    level
        .getBusBreakerView()
        .newBus()
        .setId(id)
        .add()
        .setV(bus.voltagePu() * KV)
        .setAngle(bus.angleDegrees());
    if (bus.loadMw() != 0 || bus.loadMvar() != 0 || bus.type() == Bus.Type.REFERENCE) {
      var load =
          level.newLoad().setId(id()).setBus(id).setP0(bus.loadMw()).setQ0(bus.loadMvar()).add();
      if (bus.type() == Bus.Type.REFERENCE) {
        SlackTerminal.reset(level, load.getTerminal());
      }
    }
    shunt(id, bus.shuntMw() / (KV * KV), bus.shuntMvar() / (KV * KV));
  }

  private void add(Generator unit) {
    String bus = "b" + unit.bus();
    network
        .getVoltageLevel("v" + bus)
        .newGenerator()
        .setId(id())
        .setBus(bus)
        .setMinP(Math.min(0, unit.outputMw()))
        .setMaxP(Math.max(1, unit.outputMw()))
        .setTargetP(unit.outputMw())
        .setTargetV(unit.voltagePu() * KV)
        .setVoltageRegulatorOn(true)
        .add();
  }

  private void add(String id, String from, String to, PiModel model) {
    double r = model.resistance() * baseOhms;
    double x = model.reactance() * baseOhms;
    double b1 = model.fromSusceptance() / baseOhms;
    double b2 = model.toSusceptance() / baseOhms;
    if (model.tap() == 1 && model.shiftDegrees() == 0) {
      network
          .newLine()
          .setId(id)
          .setBus1(from)
          .setBus2(to)
          .setR(r)
          .setX(x)
          .setB1(b1)
          .setB2(b2)
          .add();
      return;
    }
    TwoWindingsTransformer transformer =
        substation
            .newTwoWindingsTransformer()
            .setId(id)
            .setBus1(from)
            .setBus2(to)
            .setRatedU1(KV * model.tap())
            .setRatedU2(KV)
            .setR(r)
            .setX(x)
            .setB(b1)
            .add();
    transformer
        .newPhaseTapChanger()
        .setTapPosition(0)
        .beginStep()
        .setAlpha(-model.shiftDegrees())
        .endStep()
        .add();
    shunt(to, 0, b2);
  }

  private void shunt(String bus, double siemensG, double siemensB) {
    if (siemensG != 0 || siemensB != 0) {
      network
          .getVoltageLevel("v" + bus)
          .newShuntCompensator()
          .setId(id())
          .setBus(bus)
          .setSectionCount(1)
          .newLinearModel()
          .setGPerSection(siemensG)
          .setBPerSection(siemensB)
          .setMaximumSectionCount(1)
          .add()
          .add();
    }
  }

  private String id() {
    return "e" + ids++;
  }
}
