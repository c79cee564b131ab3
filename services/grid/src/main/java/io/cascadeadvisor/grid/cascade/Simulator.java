package io.cascadeadvisor.grid.cascade;

/** Follows cascades on one grid, one at a time. It belongs to one thread. */
public interface Simulator {
  /**
   * Runs a cascade from the intact case. The outcome depends on the arguments alone, and not on
   * earlier runs.
   *
   * @param initial the indices of the branches that are lost first
   * @param seed decides the trips that are left to chance
   */
  Outcome run(int[] initial, long seed);
}
