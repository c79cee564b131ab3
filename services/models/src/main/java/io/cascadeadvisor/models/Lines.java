package io.cascadeadvisor.models;

import io.cascadeadvisor.core.Line;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The lines that training saw, numbered from 0 for the numeric kernels. */
public final class Lines {
  /** What {@link #indexOf} gives for a line that training never saw. */
  public static final int UNKNOWN = -1;

  private final List<Line> all;
  private final List<Integer> trips;
  private final Map<String, Integer> indexByName = new HashMap<>();

  /**
   * Numbers the lines in the order given.
   *
   * @param trips each line's automatic outages; zero for one seen only in planned outages
   */
  public Lines(List<Line> all, List<Integer> trips) {
    this.all = List.copyOf(all);
    this.trips = List.copyOf(trips);
    all.forEach(line -> indexByName.put(line.name(), indexByName.size()));
    if (indexByName.size() != all.size() || trips.size() != all.size()) {
      throw new IllegalArgumentException("each line needs its own name and a count of trips");
    }
  }

  public int size() {
    return all.size();
  }

  public List<Line> all() {
    return all;
  }

  public List<Integer> trips() {
    return trips;
  }

  public String name(int index) {
    return all.get(index).name();
  }

  public int indexOf(String name) {
    return indexByName.getOrDefault(name, UNKNOWN);
  }

  public boolean hasTripped(String name) {
    int index = indexOf(name);
    return index != UNKNOWN && trips.get(index) > 0;
  }

  /** The distinct known lines among the names, in ascending order. */
  public int[] indicesOf(List<String> names) {
    int[] found = names.stream().mapToInt(this::indexOf).sorted().toArray();
    int kept = 0;
    for (int index : found) {
      if (index != UNKNOWN && (kept == 0 || found[kept - 1] != index)) {
        found[kept++] = index;
      }
    }
    return Arrays.copyOf(found, kept);
  }
}
