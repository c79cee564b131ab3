package io.cascadeadvisor.cli.grid;

import static io.cascadeadvisor.cli.grid.Usage.require;

import io.cascadeadvisor.cli.support.Terminal;
import io.cascadeadvisor.core.CascadeFile;
import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.core.Progress;
import io.cascadeadvisor.grid.cascade.Ratings;
import io.cascadeadvisor.grid.dc.DcState;
import io.cascadeadvisor.grid.internal.opa.Day;
import io.cascadeadvisor.grid.internal.opa.Drift;
import io.cascadeadvisor.grid.internal.opa.Opa;
import io.cascadeadvisor.grid.internal.opa.OpaSettings;
import io.cascadeadvisor.grid.network.Network;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code advisor grid opa}. */
@Command(
    name = "opa",
    description =
        "Simulates years of a growing grid's blackouts with the OPA model, and writes a cascade file.")
final class OpaCommand implements Runnable {
  private static final long MAX_DAYS = 100_000_000;

  @Mixin private CaseOptions source;

  @Option(names = "--days", required = true, paramLabel = "N", description = "Days to record.")
  private long days;

  @Option(
      names = "--warm-up",
      paramLabel = "N",
      description = "Days to discard first (default: 2 / ln of --growth; none with --frozen).")
  private @Nullable Long warmUp;

  @Option(names = "--frozen", description = "No growth and no upgrades, so days are independent.")
  private boolean frozen;

  @Option(
      names = "--growth",
      paramLabel = "X",
      description = "The daily factor on demand (default: 1.00005).")
  private double growth = 1.00005;

  @Option(
      names = "--upgrade-factor",
      paramLabel = "X",
      description = "The factor on each limit that a blackout reached (default: 1.07).")
  private double upgradeFactor = 1.07;

  @Option(
      names = "--generation-margin",
      paramLabel = "SHARE",
      description = "The least spare capacity, over demand (default: 0.2).")
  private double generationMargin = 0.2;

  @Option(
      names = "--load-swing",
      paramLabel = "X",
      description = "Each area's daily demand is from 2 - X to X times its mean (default: 1.15).")
  private double loadSwing = 1.15;

  @Option(
      names = "--initial-probability",
      paramLabel = "P",
      description = "The chance that a branch fails at the start of a day (default: 0.0001).")
  private double initialProbability = 0.0001;

  @Option(
      names = "--trip-probability",
      paramLabel = "P",
      description = "The chance that a branch at its limit trips (default: 0.05).")
  private double tripProbability = 0.05;

  @Option(
      names = "--ratings",
      paramLabel = "SOURCE",
      description =
          "The limits to start from: rate-a (the default), or n for 1.2 times the case's flows.")
  private String ratingSource = "rate-a";

  @Option(names = "--seed", paramLabel = "S", description = "Default: 1.")
  private long seed = 1;

  @Mixin private Terminal terminal;

  @Override
  public void run() {
    OpaSettings settings =
        new OpaSettings(
            growth,
            upgradeFactor,
            generationMargin,
            loadSwing,
            initialProbability,
            tripProbability,
            frozen);
    long discarded = warmUp == null ? settings.warmUpDays() : warmUp;
    require(days >= 1 && days <= MAX_DAYS, "--days must be from 1 to %,d.".formatted(MAX_DAYS));
    require(
        discarded >= 0 && discarded <= MAX_DAYS,
        "The warm-up is %,d days. Give --warm-up from 0 to %,d.".formatted(discarded, MAX_DAYS));
    Network network = source.network(terminal);
    Opa opa = new Opa(network, ratings(network), settings, seed);
    Progress progress = terminal.progress();
    long started = System.nanoTime();
    for (long day = 1; day <= discarded; day++) {
      opa.next();
      progress.report("Warming up, days", day, discarded);
    }
    Drift drift = new Drift(days);
    long cascades = 0;
    for (long done = 1; done <= days; done++) {
      Day day = opa.next();
      drift.add(day);
      if (day.hasOutage()) {
        cascades++;
        terminal.out().println(CascadeFile.format(day.toRow()));
        terminal.requireOutput();
      }
      progress.report("Simulating days", done, days);
    }
    terminal.note(
        "Cascades: %,d in %,d days, after %,d of warm-up, at %,.1f days a second."
            .formatted(
                cascades,
                days,
                discarded,
                (days + discarded) * 1e9 / (System.nanoTime() - started)));
    drift.table().forEach(terminal::note);
    if (!frozen && drift.isDrifting()) {
      terminal.warn(
          "The mean loading drifted, so this is no equilibrium. Raise --warm-up or --days.");
    }
  }

  private Ratings ratings(Network network) {
    Ratings ratings =
        switch (ratingSource.toLowerCase(Locale.ROOT)) {
          case "rate-a" -> Ratings.rateA(network.grid());
          case "n" ->
              Ratings.ofIntactFlows(new DcState(network), RatingOptions.DEFAULT_SAFETY_FACTOR);
          default ->
              throw new InputException(
                  "--ratings cannot be '" + ratingSource + "'. Choose rate-a or n.");
        };
    int[] branches = network.branchesInService();
    long unrated = Arrays.stream(branches).filter(b -> Double.isInfinite(ratings.limit(b))).count();
    require(
        unrated < branches.length,
        network.grid().name()
            + ": no branch has a rating, so none could overload. Add --ratings n.");
    if (unrated > 0) {
      terminal.warn("Unrated branches, which fail only at random: %,d.".formatted(unrated));
    }
    return ratings;
  }
}
