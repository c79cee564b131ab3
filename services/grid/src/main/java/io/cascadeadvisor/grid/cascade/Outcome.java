package io.cascadeadvisor.grid.cascade;

import io.cascadeadvisor.core.CascadeRow;
import io.cascadeadvisor.grid.GridCase;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A simulated cascade.
 *
 * @param generations the indices of the branches lost, starting with the initial outages
 * @param yield load served at the end over load served at the start
 * @param islands how many are left, dark ones and single buses too
 * @param rounds the last round in which a branch tripped, or 0; with timed relays, how many times
 *     relays acted
 */
public record Outcome(List<int[]> generations, double yield, int islands, int rounds) {
  /** How many branches were lost, the initial ones too. */
  public int size() {
    int size = 0;
    for (int[] generation : generations) {
      size += generation.length;
    }
    return size;
  }

  /** For each branch lost, its generation. The initial outages are generation 0. */
  public Map<Integer, Integer> generationByBranch() {
    Map<Integer, Integer> lostIn = new HashMap<>();
    for (int generation = 0; generation < generations.size(); generation++) {
      for (int branch : generations.get(generation)) {
        lostIn.put(branch, generation);
      }
    }
    return lostIn;
  }

  /** The yield to nine places, beyond which it differs between equal cascades. */
  public double roundedYield() {
    return Math.round(this.yield * 1e9) / 1e9;
  }

  public CascadeRow toRow() {
    List<List<String>> names = new ArrayList<>(generations.size());
    for (int[] generation : generations) {
      String[] row = new String[generation.length];
      for (int i = 0; i < row.length; i++) {
        row[i] = GridCase.branchName(generation[i]);
      }
      names.add(List.of(row));
    }
    return new CascadeRow(names, null, roundedYield(), islands);
  }
}
