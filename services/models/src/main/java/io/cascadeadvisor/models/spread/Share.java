package io.cascadeadvisor.models.spread;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.IntervalUtils;

/** The part of a sample that lies at a value, or beyond it, with Wilson's 95% interval. */
public record Share(double at, int count, double probability, double low, double high) {
  static Share of(double at, int count, int total) {
    ConfidenceInterval interval = IntervalUtils.getWilsonScoreInterval(total, count, 0.95);
    return new Share(
        at,
        count,
        (double) count / total,
        Math.max(0, interval.getLowerBound()),
        Math.min(1, interval.getUpperBound()));
  }

  /** The share at each whole number from {@code from} up, of the values that round to one. */
  static List<Share> rounded(double[] values, int from) {
    int[] kept =
        Arrays.stream(values)
            .mapToInt(value -> (int) Math.round(value))
            .filter(value -> value >= from)
            .toArray();
    int[] counts = new int[Arrays.stream(kept).max().orElse(-1) + 1];
    Arrays.stream(kept).forEach(value -> counts[value]++);
    return IntStream.range(from, counts.length)
        .mapToObj(at -> of(at, counts[at], kept.length))
        .toList();
  }

  /** The share of the values that lie beyond each multiple of a step. */
  static List<Share> beyond(double[] values, double step) {
    List<Share> shares = new ArrayList<>();
    double[] sorted = Arrays.stream(values).sorted().toArray();
    for (int within = 0; within < sorted.length; ) {
      double at = shares.size() * step;
      while (within < sorted.length && sorted[within] <= at) {
        within++;
      }
      shares.add(of(at, sorted.length - within, sorted.length));
    }
    return shares;
  }
}
