package io.cascadeadvisor.models;

import java.util.Arrays;

/** Picks the best few of many scores without sorting them all. */
public final class Ranking {
  private Ranking() {}

  /** The indices of the highest positive scores, best first. Ties go to the lower index. */
  public static int[] top(double[] scores, int count) {
    int[] best = new int[Math.max(0, Math.min(count, scores.length))];
    int kept = 0;
    double bar = 0;
    for (int index = 0; index < scores.length && best.length > 0; index++) {
      if (scores[index] > bar) {
        kept = Math.min(kept + 1, best.length);
        int place = placeOf(scores[index], best, kept - 1, scores);
        System.arraycopy(best, place, best, place + 1, kept - 1 - place);
        best[place] = index;
        bar = kept == best.length ? scores[best[kept - 1]] : 0;
      }
    }
    return Arrays.copyOf(best, kept);
  }

  /** How many of the first so many of the best have at least this score. */
  private static int placeOf(double score, int[] best, int among, double[] scores) {
    int low = 0;
    int high = among;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (scores[best[middle]] >= score) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
