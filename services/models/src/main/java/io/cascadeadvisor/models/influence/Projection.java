package io.cascadeadvisor.models.influence;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What a recipe expects of a cascade. Its scores lie between 0 and 1, and are not calibrated. */
final class Projection {
  /** The steps still to come. */
  final List<int[]> steps;

  /** By line: its score for failing in the next step, and for failing at all. */
  final double[] next;

  final double[] eventually;

  /** The score for there being a next step. */
  final double continuing;

  Projection(List<int[]> steps, double[] next, double[] eventually, double continuing) {
    this.steps = steps;
    this.next = next;
    this.eventually = eventually;
    this.continuing = continuing;
  }

  /** Groups lines by how many steps from now each fails, where 0 is never. Empty steps close up. */
  static List<int[]> steps(int[] wait) {
    SortedMap<Integer, IntStream.Builder> byWait = new TreeMap<>();
    for (int line = 0; line < wait.length; line++) {
      if (wait[line] > 0) {
        byWait.computeIfAbsent(wait[line], key -> IntStream.builder()).add(line);
      }
    }
    return byWait.values().stream().map(lines -> lines.build().toArray()).toList();
  }
}
