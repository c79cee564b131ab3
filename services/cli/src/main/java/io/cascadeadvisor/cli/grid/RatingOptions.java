package io.cascadeadvisor.cli.grid;

import static io.cascadeadvisor.cli.grid.Usage.require;

import io.cascadeadvisor.cli.support.Terminal;
import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.grid.GridCase;
import io.cascadeadvisor.grid.cascade.Batch;
import io.cascadeadvisor.grid.cascade.Ratings;
import io.cascadeadvisor.grid.network.GridState;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the branches' limits come from. */
final class RatingOptions {
  static final double DEFAULT_SAFETY_FACTOR = 1.2;

  @Option(
      names = "--ratings",
      paramLabel = "SOURCE",
      description =
          "rate-a or rate-b from the case; or n or n-1, for a factor of safety on the flows of the"
              + " intact grid or after any one outage (default: rate-a; with timed relays, rate-b).")
  private @Nullable String source;

  @Option(
      names = "--safety-factor",
      paramLabel = "K",
      description = "For --ratings n and n-1 (default: 1.2).")
  private @Nullable Double safetyFactor;

  @Option(
      names = "--upgrade",
      paramLabel = "BRANCH",
      split = ",",
      description = "Branches whose ratings are multiplied, such as 23,292.")
  private List<String> upgraded = List.of();

  @Option(names = "--upgrade-factor", paramLabel = "X", description = "By how much (default: 2).")
  private @Nullable Double upgradeFactor;

  Ratings ratings(
      GridState intact,
      Supplier<GridState> states,
      boolean timedRelays,
      Batch batch,
      Terminal terminal) {
    GridCase grid = intact.network().grid();
    String chosen = chosen(timedRelays);
    double safety = safety();
    double upgrade = upgrade();
    require(safety >= 1 && Double.isFinite(safety), "--safety-factor must be 1 or more.");
    require(
        safetyFactor == null || chosen.startsWith("n"),
        "--safety-factor needs --ratings n or n-1.");
    require(upgrade > 0 && Double.isFinite(upgrade), "--upgrade-factor must be above 0.");
    require(upgradeFactor == null || !upgraded.isEmpty(), "--upgrade-factor needs --upgrade.");
    int[] branches = upgraded.stream().mapToInt(grid::branchIndex).toArray();
    Ratings ratings =
        switch (chosen) {
          case "rate-a" -> Ratings.rateA(grid);
          case "rate-b" -> Ratings.rateB(grid);
          case "n" -> Ratings.ofIntactFlows(intact, safety);
          case "n-1" -> Ratings.ofSingleOutageFlows(states, safety, batch, terminal.progress());
          default ->
              throw new InputException(
                  "--ratings cannot be '" + source + "'. Choose rate-a, rate-b, n or n-1.");
        };
    return ratings.times(upgrade, branches);
  }

  String describe(boolean timedRelays) {
    String basis =
        switch (chosen(timedRelays)) {
          case "n" -> safety() + " times the flows of the intact grid";
          case "n-1" -> safety() + " times the largest flows after any one outage";
          case "rate-b" -> "the case's rate B";
          default -> "the case's rate A";
        };
    return "Ratings are "
        + basis
        + (upgraded.isEmpty()
            ? "."
            : ", times %s on %s.".formatted(upgrade(), String.join(", ", upgraded)));
  }

  private String chosen(boolean timedRelays) {
    return source != null ? source.toLowerCase(Locale.ROOT) : timedRelays ? "rate-b" : "rate-a";
  }

  private double safety() {
    return safetyFactor == null ? DEFAULT_SAFETY_FACTOR : safetyFactor;
  }

  private double upgrade() {
    return upgradeFactor == null ? 2 : upgradeFactor;
  }
}
