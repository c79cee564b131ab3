package io.cascadeadvisor.models;

import java.util.Comparator;
import java.util.PriorityQueue;

/** Picks the best few of many scores without sorting them all. */
public final class Ranking {
  private Ranking() {}

  /** The indices of the highest positive scores, best first. Ties go to the lower index. */
  public static int[] top(double[] scores, int count) {
    if (count <= 0) {
      return new int[0];
    }
    PriorityQueue<Integer> worstFirst =
        new PriorityQueue<>(
            Comparator.comparingDouble((Integer index) -> scores[index])
                .thenComparing(Comparator.reverseOrder()));
    double bar = 0;
    for (int index = 0; index < scores.length; index++) {
      if (scores[index] > bar) {
        worstFirst.add(index);
        if (worstFirst.size() > count) {
          worstFirst.remove();
        }
        if (worstFirst.size() == count) {
          bar = scores[worstFirst.element()];
        }
      }
    }
    int[] best = new int[worstFirst.size()];
    for (int rank = best.length - 1; rank >= 0; rank--) {
      best[rank] = worstFirst.remove();
    }
    return best;
  }
}
