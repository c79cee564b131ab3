package io.cascadeadvisor.models.spread;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A mean with its 95% interval, which is absent where there is only one cascade to go by. */
public record Mean(double value, @Nullable Double low, @Nullable Double high) {
  private static final double Z = 1.96;

  /**
   * The mean of all the values; null if there are none. Those of one cascade are not independent,
   * so the interval is that of a ratio estimator over cascades.
   */
  static @Nullable Mean of(List<double[]> byCascade) {
    List<double[]> groups = byCascade.stream().filter(group -> group.length > 0).toList();
    DoubleSummaryStatistics all =
        groups.stream().flatMapToDouble(Arrays::stream).summaryStatistics();
    double mean = all.getAverage();
    if (groups.size() < 2) {
      return groups.isEmpty() ? null : new Mean(mean, null, null);
    }
    double squares =
        groups.stream()
            .mapToDouble(group -> Math.pow(Arrays.stream(group).sum() - mean * group.length, 2))
            .sum();
    double margin = Z * Math.sqrt(squares * groups.size() / (groups.size() - 1)) / all.getCount();
    return new Mean(mean, Math.max(0, mean - margin), mean + margin);
  }
}
