package io.cascadeadvisor.grid.cascade;

import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.grid.network.Network;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongFunction;

/**
 * The initial outages of a series of cascades. Each, and its seed, is a function of its index, so
 * that the series is the same however it is shared among threads.
 */
public final class Starts {
  private final long count;
  private final long seriesKey;
  private final LongFunction<int[]> outages;

  private Starts(long count, long seed, LongFunction<int[]> outages) {
    this.count = count;
    this.seriesKey = mix(seed);
    this.outages = outages;
  }

  /** Sets of k distinct branches in service, each drawn uniformly and independently. */
  public static Starts random(Network network, int k, long count, long seed) {
    int[] pool = pool(network, k);
    long key = mix(~seed);
    return new Starts(count, seed, index -> draw(pool, k, new SplittableRandom(mix(key + index))));
  }

  /** Every branch in service, alone. */
  public static Starts allSingles(Network network, long seed) {
    int[] pool = pool(network, 1);
    return new Starts(pool.length, seed, index -> new int[] {pool[(int) index]});
  }

  /** Every pair of branches in service: 1 and 2, 1 and 3, 2 and 3, 1 and 4, and so on. */
  public static Starts allPairs(Network network, long seed) {
    int[] pool = pool(network, 2);
    return new Starts(
        (long) pool.length * (pool.length - 1) / 2,
        seed,
        index -> {
          long second = (long) ((1 + Math.sqrt(1 + 8.0 * index)) / 2);
          return new int[] {pool[(int) (index - second * (second - 1) / 2)], pool[(int) second]};
        });
  }

  /** The given sets, each as many times in a row as asked. */
  public static Starts listed(List<int[]> sets, int repeats, long seed) {
    return new Starts(
        (long) sets.size() * repeats, seed, index -> sets.get((int) (index / repeats)));
  }

  public long count() {
    return count;
  }

  /** The indices of the branches that start a cascade. */
  public int[] outages(long index) {
    return outages.apply(index);
  }

  /** Runs one cascade of the series. */
  public Outcome simulate(Simulator simulator, long index) {
    return simulator.run(outages(index), seed(index));
  }

  /** What decides the trips that one cascade of the series leaves to chance. */
  public long seed(long index) {
    return mix(seriesKey + index);
  }

  private static int[] pool(Network network, int k) {
    int[] pool = network.branchesInService();
    if (k > pool.length) {
      throw new InputException(
          "%s has %d branches in service, so %d cannot fail. Ask for fewer initial outages."
              .formatted(network.grid().name(), pool.length, k));
    }
    return pool;
  }

  /** Floyd's algorithm, which needs k draws however large a share of the pool k is. */
  private static int[] draw(int[] pool, int k, SplittableRandom random) {
    BitSet taken = new BitSet();
    int[] drawn = new int[k];
    for (int i = 0; i < k; i++) {
      int last = pool.length - k + i;
      int pick = random.nextInt(last + 1);
      pick = taken.get(pick) ? last : pick;
      taken.set(pick);
      drawn[i] = pool[pick];
    }
    Arrays.sort(drawn);
    return drawn;
  }

  /** Scatters seeds, so that the series of neighbouring ones share nothing. */
  private static long mix(long seed) {
    return new SplittableRandom(seed).nextLong();
  }
}
