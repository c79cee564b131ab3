package io.cascadeadvisor.models.backtest;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A figure with its 95% interval. */
public record Estimate(double value, double low, double high) {
  private static final int RESAMPLES = 1_000;

  /**
   * One sum over another, with a percentile bootstrap over cascades, whose moments are not
   * independent. Each cascade has a row. It is null where the lower sum is zero.
   */
  static @Nullable Estimate ratio(List<double[]> cascades, int upper, int lower) {
    double[] tops = cascades.stream().mapToDouble(row -> row[upper]).toArray();
    double[] bottoms = cascades.stream().mapToDouble(row -> row[lower]).toArray();
    double total = Arrays.stream(bottoms).sum();
    if (total == 0) {
      return null;
    }
    SplittableRandom random = new SplittableRandom(1);
    double[] ratios =
        DoubleStream.generate(
                () -> {
                  double top = 0;
                  double bottom = 0;
                  for (int draws = 0; draws < tops.length; draws++) {
                    int cascade = random.nextInt(tops.length);
                    top += tops[cascade];
                    bottom += bottoms[cascade];
                  }
                  return top / bottom;
                })
            .filter(Double::isFinite)
            .limit(RESAMPLES)
            .sorted()
            .toArray();
    return new Estimate(
        Arrays.stream(tops).sum() / total,
        ratios[RESAMPLES / 40],
        ratios[RESAMPLES - 1 - RESAMPLES / 40]);
  }

  /** One minus this. */
  Estimate complement() {
    return new Estimate(1 - value, 1 - high, 1 - low);
  }
}
