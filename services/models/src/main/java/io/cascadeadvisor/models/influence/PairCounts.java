package io.cascadeadvisor.models.influence;

import io.cascadeadvisor.core.Progress;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The counts from which equations 6, 7 and 9 follow. A state is a cascade at a step that another
 * step follows.
 *
 * <p>Going through every state for every pair would take hours. Instead each line has a bit for
 * each state, so that one AND and one bit count cover 64 states. Only words with a bit set are
 * visited, and most lines seldom fail.
 */
final class PairCounts {
  /** So many states at a time keep every line's bits in the processor's cache. */
  private static final int BATCH_WORDS = 64;

  final int size;
  final long states;

  /** The states in which both lines have failed. The diagonal counts one line's. */
  final int[][] bothFailed;

  /** By line i and line j: the states in which j has failed, and that i's failure follows. */
  final int[][] failsAfter;

  /** By line: the states that its failure follows. */
  final int[] failures;

  PairCounts(List<Sequence> cascades, int size, Progress progress) {
    this.size = size;
    bothFailed = new int[size][size];
    failsAfter = new int[size][size];
    failures = new int[size];
    states = cascades.stream().mapToLong(Sequence::last).sum();

    long[][] failed = new long[size][BATCH_WORDS];
    long[][] failing = new long[size][BATCH_WORDS];
    int bit = 0;
    int done = 0;
    for (Sequence cascade : cascades) {
      for (int step = 0; step < cascade.last(); step++) {
        for (int place = 0, end = cascade.from(step + 1); place < end; place++) {
          failed[cascade.line(place)][bit >> 6] |= 1L << bit;
        }
        for (int place = cascade.from(step + 1), end = cascade.from(step + 2);
            place < end;
            place++) {
          failing[cascade.line(place)][bit >> 6] |= 1L << bit;
          failures[cascade.line(place)]++;
        }
        if (++bit == BATCH_WORDS * Long.SIZE) {
          addBatch(failed, failing);
          bit = 0;
        }
      }
      progress.report("Counting pairs of failures", ++done, cascades.size());
    }
    addBatch(failed, failing);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        bothFailed[j][i] = bothFailed[i][j];
      }
    }
  }

  /** Equation 6: the chance that line i stays in service while line j is in service. */
  double a11(int j, int i) {
    long atRisk = states - bothFailed[i][i] - atRiskAfter(j, i);
    return atRisk == 0 ? survival(i) : 1 - (double) (failures[i] - failsAfter[i][j]) / atRisk;
  }

  /** Equation 7: the same once j has failed. A failed line stays failed. */
  double a01(int j, int i) {
    int atRisk = atRiskAfter(j, i);
    return j == i ? 0 : atRisk == 0 ? a11(j, i) : 1 - (double) failsAfter[i][j] / atRisk;
  }

  private double survival(int i) {
    return 1 - failures[i] / Math.max(1.0, (double) states - bothFailed[i][i]);
  }

  private int atRiskAfter(int j, int i) {
    return bothFailed[j][j] - bothFailed[i][j];
  }

  private void addBatch(long[][] failed, long[][] failing) {
    int[] active = IntStream.range(0, size).filter(line -> used(failed[line]).length > 0).toArray();
    IntStream.range(0, size)
        .parallel()
        .forEach(
            i -> {
              add(failed[i], failed, active, i, bothFailed[i]);
              add(failing[i], failed, active, size, failsAfter[i]);
            });
    for (int line = 0; line < size; line++) {
      Arrays.fill(failed[line], 0);
      Arrays.fill(failing[line], 0);
    }
  }

  private static void add(long[] own, long[][] others, int[] active, int highest, int[] sums) {
    int[] words = used(own);
    for (int at = 0; words.length > 0 && at < active.length && active[at] <= highest; at++) {
      long[] other = others[active[at]];
      int shared = 0;
      for (int word : words) {
        shared += Long.bitCount(own[word] & other[word]);
      }
      sums[active[at]] += shared;
    }
  }

  private static int[] used(long[] words) {
    return IntStream.range(0, words.length).filter(word -> words[word] != 0).toArray();
  }
}
