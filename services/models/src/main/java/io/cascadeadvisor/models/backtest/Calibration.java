package io.cascadeadvisor.models.backtest;

import java.util.List;
import java.util.stream.IntStream;

/** Sets forecast chances beside how often the thing then happened. */
public final class Calibration {
  private static final double[] EDGES = {0, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.9, 1};

  /** The forecasts from one chance up to another. */
  public record Bin(double from, double to, int forecasts, double predicted, double observed) {}

  private final int[] counts = new int[EDGES.length - 1];
  private final double[] predicted = new double[counts.length];
  private final double[] observed = new double[counts.length];

  void add(double chance, boolean happened) {
    int bin = 0;
    while (bin + 1 < counts.length && chance >= EDGES[bin + 1]) {
      bin++;
    }
    counts[bin]++;
    predicted[bin] += chance;
    observed[bin] += happened ? 1 : 0;
  }

  List<Bin> bins() {
    return IntStream.range(0, counts.length)
        .filter(bin -> counts[bin] > 0)
        .mapToObj(
            bin ->
                new Bin(
                    EDGES[bin],
                    EDGES[bin + 1],
                    counts[bin],
                    predicted[bin] / counts[bin],
                    observed[bin] / counts[bin]))
        .toList();
  }
}
