package io.cascadeadvisor.grid.cascade;

/**
 * When a branch trips (Bernstein et al. 2011, equation 3). Its heat is a moving average of its
 * flow. It trips for certain above {@code 1 + band} times its limit, never at or below {@code 1 -
 * band} times it, and by chance in between.
 *
 * @param weight the paper's α: the share of the newest flow in the average
 * @param band the paper's ε
 * @param probability the paper's p: the chance of a trip, each round, within the band
 */
public record OutageRule(double weight, double band, double probability) {
  /** A smaller weight would only make the same cascade take more rounds. */
  public static final double LEAST_WEIGHT = 0.001;

  /** Every branch over its limit trips at once. */
  public static final OutageRule INSTANT = movingAverage(1);

  public OutageRule {
    if (!(weight >= LEAST_WEIGHT && weight <= 1)
        || !(band >= 0 && band < 1)
        || !(probability >= 0 && probability <= 1)) {
      throw new IllegalArgumentException(
          "no such rule: weight %s, band %s, probability %s".formatted(weight, band, probability));
    }
  }

  /** The deterministic rule. */
  public static OutageRule movingAverage(double weight) {
    return new OutageRule(weight, 0, 0);
  }
}
