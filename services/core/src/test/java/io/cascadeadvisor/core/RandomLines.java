package io.cascadeadvisor.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;

/** Small random networks, and their distances by brute force. */
public final class RandomLines {
  private static final int BUSES = 12;

  private RandomLines() {}

  /** With parallel circuits, islands, lengths of zero, and lines of no, one and three buses. */
  public static List<Line> of(Random random) {
    List<Line> lines = new ArrayList<>();
    for (int left = 1 + random.nextInt(16); left > 0; left--) {
      int ends = List.of(0, 1, 2, 2, 2, 2, 2, 3).get(random.nextInt(8));
      List<String> buses =
          random
              .ints(ends, 0, BUSES)
              .mapToObj(bus -> (random.nextBoolean() ? "b" : "B") + bus)
              .toList();
      lines.add(new Line("L" + lines.size(), buses, null, (double) random.nextInt(50), List.of()));
    }
    return lines;
  }

  /**
   * Floyd and Warshall's method on a graph of the lines' midpoints, by their numbers, and then the
   * buses. A midpoint is half its line's length from each end, so lengths of 1 count buses.
   */
  public static double[][] distances(List<Line> lines, ToDoubleFunction<Line> length) {
    int nodes = lines.size() + BUSES;
    double[][] distances = new double[nodes][nodes];
    for (int node = 0; node < nodes; node++) {
      Arrays.fill(distances[node], Double.POSITIVE_INFINITY);
      distances[node][node] = 0;
    }
    for (int line = 0; line < lines.size(); line++) {
      for (String name : lines.get(line).buses()) {
        int bus = lines.size() + Integer.parseInt(name.substring(1));
        distances[line][bus] = length.applyAsDouble(lines.get(line)) / 2;
        distances[bus][line] = distances[line][bus];
      }
    }
    for (int via = 0; via < nodes; via++) {
      for (double[] from : distances) {
        for (int to = 0; to < nodes; to++) {
          from[to] = Math.min(from[to], from[via] + distances[via][to]);
        }
      }
    }
    return distances;
  }
}
