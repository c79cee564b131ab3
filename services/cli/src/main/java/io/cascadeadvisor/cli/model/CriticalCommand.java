package io.cascadeadvisor.cli.model;

import io.cascadeadvisor.cli.support.Terminal;
import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.core.Json;
import io.cascadeadvisor.models.Upgrade;
import io.cascadeadvisor.models.training.ModelFile;
import io.cascadeadvisor.models.training.TrainedModel;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code advisor critical}. */
@Command(name = "critical", description = "Ranks lines for upgrade by the outages it would avoid.")
public final class CriticalCommand implements Runnable {
  private static final int TABLE_ROWS = 20;

  @Option(names = "--model", required = true, paramLabel = "MODEL", description = "From train.")
  private Path modelFile;

  @Option(
      names = "--top",
      paramLabel = "N",
      description = "How many to list (default: " + TABLE_ROWS + ", or all with --json).")
  private @Nullable Integer top;

  @Option(names = "--json", description = "Write JSON Lines, best first.")
  private boolean json;

  @Mixin private Terminal terminal;

  private record Row(int rank, String line, double avoidedOutages) {}

  @Override
  public void run() {
    int limit = top != null ? top : json ? Integer.MAX_VALUE : TABLE_ROWS;
    if (limit < 1) {
      throw new InputException("--top must be 1 or more.");
    }
    TrainedModel model = ModelFile.read(modelFile);
    model.warnings().forEach(terminal::warn);
    model.forecaster().caveats().forEach(terminal::warn);
    List<Upgrade> upgrades = model.forecaster().upgrades();
    if (upgrades.isEmpty()) {
      terminal.warn("No outage followed another in training, so no upgrade can be ranked.");
    } else if (!json) {
      terminal.out().println("Rank  Outages avoided per cascade  Line");
    }
    for (int rank = 1; rank <= Math.min(limit, upgrades.size()); rank++) {
      Upgrade upgrade = upgrades.get(rank - 1);
      Row row = new Row(rank, upgrade.line(), upgrade.avoidedOutages());
      terminal.out().println(json ? Json.text(row) : describe(row));
    }
  }

  private static String describe(Row row) {
    return "%4d  %27.6f  %s"
        .formatted(row.rank(), row.avoidedOutages(), Terminal.printable(row.line()));
  }
}
