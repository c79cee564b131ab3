package io.cascadeadvisor.cli.grid;

import static io.cascadeadvisor.cli.grid.Usage.require;

import io.cascadeadvisor.cli.support.Terminal;
import io.cascadeadvisor.grid.cascade.Batch;
import io.cascadeadvisor.grid.cascade.OutageRule;
import io.cascadeadvisor.grid.cascade.Ratings;
import io.cascadeadvisor.grid.cascade.RelaySimulator;
import io.cascadeadvisor.grid.cascade.RoundSimulator;
import io.cascadeadvisor.grid.cascade.Simulator;
import io.cascadeadvisor.grid.dc.DcState;
import io.cascadeadvisor.grid.network.GridState;
import io.cascadeadvisor.grid.network.Network;
import io.cascadeadvisor.grid.sparse.Factorisation;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How cascades are simulated. */
final class PhysicsOptions {
  private static final int MAX_THREADS = 1024;

  @Mixin private FlowModelOptions model;
  @Mixin private RatingOptions ratingOptions;

  @Mixin private RuleOptions rules;

  @Option(
      names = "--timed-relays",
      description = "Trip one branch at a time, as overcurrent relays do, and ramp generators.")
  private boolean timed;

  @Option(
      names = "--generation-gap",
      paramLabel = "TIME",
      description = "With timed relays, the pause that starts a generation (default: 30s).")
  private @Nullable Duration generationGap;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
  private @Nullable Integer threads;

  long seed() {
    return rules.seed();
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
    Supplier<GridState> states = () -> model.state(network, Factorisation.REUSED);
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
    OutageRule rule = rules.rule();
    require(
        !timed || (rule.weight() == 1 && rule.band() == 0),
        "Timed relays have a rule of their own. Leave out --moving-average and --band.");
    require(!timed || !model.isAc(), "Timed relays run on the DC flow. Leave out --ac.");
    require(timed || generationGap == null, "--generation-gap needs --timed-relays.");
    return rule;
  }
}
