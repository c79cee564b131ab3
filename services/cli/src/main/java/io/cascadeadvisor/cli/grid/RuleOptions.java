package io.cascadeadvisor.cli.grid;

import static io.cascadeadvisor.cli.grid.Usage.require;

import io.cascadeadvisor.grid.cascade.OutageRule;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** When a branch trips in a round. */
final class RuleOptions {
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

  @Option(names = "--seed", paramLabel = "S", defaultValue = "1", description = "Default: 1.")
  private long seed;

  long seed() {
    return seed;
  }

  OutageRule rule() {
    double chance = probability == null ? 0.5 : probability;
    require(
        weight >= OutageRule.LEAST_WEIGHT && weight <= 1,
        "--moving-average must be from " + OutageRule.LEAST_WEIGHT + " to 1.");
    require(band >= 0 && band < 1, "--band must be at least 0 and below 1, such as 0.05.");
    require(chance >= 0 && chance <= 1, "--band-probability must be from 0 to 1.");
    require(probability == null || band > 0, "--band-probability needs a --band above 0.");
    return new OutageRule(weight, band, chance);
  }
}
