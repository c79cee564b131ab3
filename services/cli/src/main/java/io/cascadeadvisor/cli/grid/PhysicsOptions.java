package io.cascadeadvisor.cli.grid;

import io.cascadeadvisor.cli.support.Terminal;
import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.grid.cascade.Batch;
import io.cascadeadvisor.grid.cascade.OutageRule;
import io.cascadeadvisor.grid.cascade.Ratings;
import io.cascadeadvisor.grid.cascade.RelaySimulator;
import io.cascadeadvisor.grid.cascade.RoundSimulator;
import io.cascadeadvisor.grid.cascade.Simulator;
import io.cascadeadvisor.grid.dc.DcState;
import io.cascadeadvisor.grid.network.GridState;
import io.cascadeadvisor.grid.network.Network;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How cascades are simulated. */
final class PhysicsOptions {
  private static final int MAX_THREADS = 1024;

  @Mixin private RatingOptions ratingOptions;

  @Option(
      names = "--moving-average",
      paramLabel = "ALPHA",
      defaultValue = "1",
      description =
          "The weight of each round's flow in a branch's heat (default: 1, which trips at once).")
  private double weight;

  @Option(
      names = "--band",
      paramLabel = "EPSILON",
      defaultValue = "0",
      description = "Within this share of its rating, a branch trips by chance (default: 0).")
  private double band;

  @Option(
      names = "--band-probability",
      paramLabel = "P",
      description = "That chance, each round (default: 0.5).")
  private @Nullable Double probability;

  @Option(
      names = "--timed-relays",
      description = "Trip one branch at a time, as overcurrent relays do, and ramp generators.")
  private boolean timed;

  @Option(
      names = "--generation-gap",
      paramLabel = "TIME",
      description = "With timed relays, the pause that starts a generation (default: 30s).")
  private @Nullable Duration generationGap;

  @Option(names = "--seed", paramLabel = "S", defaultValue = "1", description = "Default: 1.")
  private long seed;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
  private @Nullable Integer threads;

  long seed() {
    return seed;
  }

  Batch batch() {
    require(
        threads == null || (threads >= 1 && threads <= MAX_THREADS),
        "--threads must be from 1 to " + MAX_THREADS + ".");
    return threads == null ? Batch.onEveryCore() : new Batch(threads);
  }

  /** Rates the branches, reports on the base case, and returns a maker of simulators. */
  Supplier<Simulator> simulators(Network network, Terminal terminal) {
    OutageRule rule = rule();
    Supplier<GridState> states = () -> new DcState(network);
    GridState intact = states.get();
    Ratings ratings = ratingOptions.ratings(intact, states, timed, batch(), terminal);
    BaseCase.report(intact, ratings, terminal);
    if (!timed) {
      return () -> new RoundSimulator(states.get(), ratings, rule);
    }
    double gapSeconds =
        generationGap == null
            ? RelaySimulator.GENERATION_GAP_SECONDS
            : generationGap.toMillis() / 1000.0;
    return () -> new RelaySimulator(new DcState(network), ratings, gapSeconds);
  }

  private OutageRule rule() {
    double chance = probability == null ? 0.5 : probability;
    require(
        weight >= OutageRule.LEAST_WEIGHT && weight <= 1,
        "--moving-average must be from " + OutageRule.LEAST_WEIGHT + " to 1.");
    require(band >= 0 && band < 1, "--band must be at least 0 and below 1, such as 0.05.");
    require(chance >= 0 && chance <= 1, "--band-probability must be from 0 to 1.");
    require(probability == null || band > 0, "--band-probability needs a --band above 0.");
    require(
        !timed || (weight == 1 && band == 0),
        "Timed relays have a rule of their own. Leave out --moving-average and --band.");
    require(timed || generationGap == null, "--generation-gap needs --timed-relays.");
    return new OutageRule(weight, band, chance);
  }

  static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new InputException(otherwise);
    }
  }
}
