package io.cascadeadvisor.cli.grid;

import io.cascadeadvisor.cli.support.Terminal;
import io.cascadeadvisor.core.CascadeRow;
import io.cascadeadvisor.grid.cascade.OutageRule;
import io.cascadeadvisor.grid.cascade.Ratings;
import io.cascadeadvisor.grid.cascade.RoundSimulator;
import io.cascadeadvisor.grid.network.GridState;
import io.cascadeadvisor.grid.network.Network;
import io.cascadeadvisor.grid.sparse.Factorisation;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that let a backtest time the simulator on the starts that it tests. */
public final class SimulatorTiming {
  private static final int MAX_STARTS = 500;

  @Option(
      names = "--case",
      paramLabel = "CASE",
      description = "Also time the simulator, on the case that the cascades came from.")
  private @Nullable Path file;

  @Option(names = "--loading", paramLabel = "X", description = "That case's loading (default: 1).")
  private double loading = 1;

  @Mixin private FlowModelOptions model;

  /** The milliseconds that a cascade takes on one thread, or null without a case. */
  public @Nullable Double msPerCascade(List<CascadeRow> rows, Terminal terminal) {
    if (file == null) {
      return null;
    }
    Network network = CaseOptions.network(file, loading, terminal);
    GridState state = model.state(network, Factorisation.REUSED);
    RoundSimulator simulator =
        new RoundSimulator(state, Ratings.rateA(network.grid()), OutageRule.INSTANT);
    List<int[]> starts =
        rows.stream()
            .limit(MAX_STARTS)
            .map(row -> SimulateCommand.branches(network, row.generations().get(0)))
            .toList();
    starts.forEach(warmUp -> simulator.run(warmUp, 0));
    long began = System.nanoTime();
    starts.forEach(start -> simulator.run(start, 0));
    return (System.nanoTime() - began) / 1e6 / starts.size();
  }
}
