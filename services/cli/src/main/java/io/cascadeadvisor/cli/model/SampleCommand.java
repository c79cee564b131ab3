package io.cascadeadvisor.cli.model;

import io.cascadeadvisor.cli.support.Terminal;
import io.cascadeadvisor.core.CascadeFile;
import io.cascadeadvisor.core.CascadeRow;
import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.core.Progress;
import io.cascadeadvisor.models.graph.GraphSimulator;
import io.cascadeadvisor.models.graph.InfluenceGraph;
import io.cascadeadvisor.models.training.ModelFile;
import io.cascadeadvisor.models.training.TrainedModel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code advisor sample}. */
@Command(
    name = "sample",
    description = "Simulates cascades from an influence graph, and writes a cascade file.")
public final class SampleCommand implements Runnable {
  @Option(
      names = "--model",
      required = true,
      paramLabel = "MODEL",
      description = "From train --method influence-graph.")
  private Path modelFile;

  @Option(
      names = "--samples",
      paramLabel = "N",
      description = "How many cascades (default: 1000), or how many for each row of --from (1).")
  private @Nullable Integer samples;

  @Option(
      names = "--from",
      paramLabel = "CASCADE_FILE",
      description =
          "Start from each row's first generation (default: from one line, drawn as in training).")
  private @Nullable Path from;

  @Option(names = "--seed", defaultValue = "1", description = "Default: ${DEFAULT-VALUE}.")
  private long seed;

  @Mixin private Terminal terminal;

  @Override
  public void run() {
    int count = samples != null ? samples : from == null ? 1_000 : 1;
    if (count < 1) {
      throw new InputException("--samples must be 1 or more.");
    }
    TrainedModel model = ModelFile.read(modelFile);
    if (!(model.forecaster() instanceof InfluenceGraph graph)) {
      throw new InputException(
          "%s: a %s model cannot draw cascades. Train one with --method influence-graph."
              .formatted(modelFile, model.info().method()));
    }
    GraphSimulator simulator = graph.simulator(seed);
    if (from == null) {
      Progress progress = terminal.progress();
      for (int done = 1; done <= count; done++) {
        print(simulator.sample());
        progress.report("Simulating cascades", done, count);
      }
      return;
    }
    CascadeFile.read(
        from,
        row -> {
          for (int done = 0; done < count; done++) {
            print(simulator.from(row.generations().get(0)));
          }
        });
  }

  private void print(CascadeRow row) {
    terminal.out().println(CascadeFile.format(row));
  }
}
