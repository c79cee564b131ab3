package io.cascadeadvisor.cli.model;

import io.cascadeadvisor.cli.support.Terminal;
import io.cascadeadvisor.core.CascadeFile;
import io.cascadeadvisor.core.CascadeRow;
import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.core.Json;
import io.cascadeadvisor.models.Upgrade;
import io.cascadeadvisor.models.influence.InfluenceModel;
import io.cascadeadvisor.models.training.ModelFile;
import io.cascadeadvisor.models.training.TrainedModel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code advisor critical}. */
@Command(name = "critical", description = "Ranks lines for upgrade by the outages it would avoid.")
public final class CriticalCommand implements Runnable {
  private static final int TABLE_ROWS = 20;
  private static final int POOL = 10;

  @Option(names = "--model", required = true, paramLabel = "MODEL", description = "From train.")
  private Path modelFile;

  @Option(
      names = "--top",
      paramLabel = "N",
      description = "How many to list (default: " + TABLE_ROWS + ", or all with --json).")
  private @Nullable Integer top;

  @Option(names = "--json", description = "Write JSON Lines, best first.")
  private boolean json;

  @Option(
      names = "--contingencies",
      description =
          "Write a cascade file of every pair of the top lines (default: 10), for grid simulate --from.")
  private boolean contingencies;

  @Option(
      names = "--check",
      paramLabel = "CASCADE_FILE",
      description =
          "Set those contingencies, once simulated, beside an influence model's training cascades.")
  private @Nullable Path simulated;

  @Mixin private Terminal terminal;

  private record Row(
      int rank, String line, double avoidedOutages, @Nullable Double totalInfluence) {}

  /**
   * The shares of contingencies that were at least as large as half, and three quarters, of
   * training's.
   */
  private record Check(int contingencies, double atLeastMedian, double atLeastUpperQuartile) {}

  @Override
  public void run() {
    int limit = top != null ? top : contingencies ? POOL : json ? Integer.MAX_VALUE : TABLE_ROWS;
    if (limit < 1) {
      throw new InputException("--top must be 1 or more.");
    }
    TrainedModel model = ModelFile.read(modelFile);
    model.warnings().forEach(terminal::warn);
    model.forecaster().caveats().forEach(terminal::warn);
    if (simulated != null) {
      check(model, simulated);
    } else if (contingencies) {
      printPairs(model.forecaster().upgrades().stream().limit(limit).map(Upgrade::line).toList());
    } else {
      printRanks(model.forecaster().upgrades(), limit);
    }
  }

  private void printPairs(List<String> lines) {
    for (int first = 0; first < lines.size(); first++) {
      for (String second : lines.subList(first + 1, lines.size())) {
        terminal
            .out()
            .println(CascadeFile.format(CascadeRow.of(List.of(List.of(lines.get(first), second)))));
      }
    }
  }

  /** The check of Wu, Wu and Modiano (2021), Table IV. */
  private void check(TrainedModel model, Path file) {
    if (!(model.forecaster() instanceof InfluenceModel influence)) {
      throw new InputException("--check needs a model from train --method influence-model.");
    }
    int[] training = influence.trainingSizes();
    List<Integer> sizes = new ArrayList<>();
    CascadeFile.read(file, row -> sizes.add(row.size()));
    DoubleUnaryOperator share =
        quantile ->
            sizes.stream()
                    .filter(size -> size >= training[(int) (quantile * training.length)])
                    .count()
                / Math.max(1.0, sizes.size());
    Check check = new Check(sizes.size(), share.applyAsDouble(0.5), share.applyAsDouble(0.75));
    terminal
        .out()
        .println(
            json
                ? Json.text(check)
                : "Of %d contingencies, %.0f%% reached the median size in training, and %.0f%% the upper quartile."
                    .formatted(
                        check.contingencies(),
                        100 * check.atLeastMedian(),
                        100 * check.atLeastUpperQuartile()));
  }

  private void printRanks(List<Upgrade> upgrades, int limit) {
    if (upgrades.isEmpty()) {
      terminal.warn("No outage followed another in training, so no upgrade can be ranked.");
    } else if (!json) {
      terminal
          .out()
          .println(
              "Rank  Outages avoided per cascade  "
                  + (upgrades.get(0).totalInfluence() == null ? "" : "Total influence  ")
                  + "Line");
    }
    for (int rank = 1; rank <= Math.min(limit, upgrades.size()); rank++) {
      Upgrade upgrade = upgrades.get(rank - 1);
      Row row = new Row(rank, upgrade.line(), upgrade.avoidedOutages(), upgrade.totalInfluence());
      terminal.out().println(json ? Json.text(row) : describe(row));
    }
  }

  private static String describe(Row row) {
    return "%4d  %27.6f  %s%s"
        .formatted(
            row.rank(),
            row.avoidedOutages(),
            row.totalInfluence() == null ? "" : "%15.4f  ".formatted(row.totalInfluence()),
            Terminal.printable(row.line()));
  }
}
