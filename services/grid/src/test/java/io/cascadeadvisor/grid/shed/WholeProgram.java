package io.cascadeadvisor.grid.shed;

import static org.assertj.core.api.Assertions.assertThat;

import io.cascadeadvisor.grid.Branch;
import io.cascadeadvisor.grid.dc.DcState;
import io.cascadeadvisor.grid.network.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** The program as the paper writes it, with every angle, flow and limit. */
final class WholeProgram {
  private WholeProgram() {}

  static double leastShedMw(DcState state) {
    Network network = state.network();
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    List<Variable> lambdas =
        Stream.generate(() -> model.addVariable().lower(0).upper(1))
            .limit(state.topology().islandCount())
            .toList();
    List<Variable> angles = new ArrayList<>();
    List<Expression> outflows = new ArrayList<>();
    for (int bus = 0; bus < network.busCount(); bus++) {
      angles.add(model.addVariable().lower(-1e4).upper(1e4));
      Expression outflow = model.addExpression().level(state.generationMw(bus) - state.loadMw(bus));
      outflow.set(model.addVariable().lower(0).upper(state.loadMw(bus)).weight(1), -1);
      outflow.set(lambdas.get(state.topology().island(bus)), state.generationMw(bus));
      outflows.add(outflow);
    }
    for (int index = 0; index < network.branchCount(); index++) {
      if (state.topology().isClosed(index)) {
        Branch branch = network.grid().branches().get(index);
        Variable flow = model.addVariable().lower(-branch.rateAMva()).upper(branch.rateAMva());
        outflows.get(network.from(index)).set(flow, 1);
        outflows.get(network.to(index)).set(flow, -1);
        model
            .addExpression()
            .level(0)
            .set(angles.get(network.from(index)), 1)
            .set(angles.get(network.to(index)), -1)
            .set(flow, -branch.model().reactance());
      }
    }
    Optimisation.Result result = model.minimise();
    assertThat(result.getState().isOptimal()).isTrue();
    return result.getValue();
  }
}
