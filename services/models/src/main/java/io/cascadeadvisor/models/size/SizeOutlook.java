package io.cascadeadvisor.models.size;

import io.cascadeadvisor.core.Cascade;
import io.cascadeadvisor.core.CascadeRow;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The chance that a cascade under way ends at least so large. */
public record SizeOutlook(BranchingProcess branching) {
  private static final List<Integer> SIZES = List.of(5, 10, 20);

  public static SizeOutlook fit(List<CascadeRow> rows) {
    return new SizeOutlook(BranchingProcess.fit(rows));
  }

  /** The branching process says how far the cascade goes, and the caller whether it goes on. */
  public SortedMap<Integer, Double> atLeast(Cascade cascade, double continueProbability) {
    int limit = SIZES.get(SIZES.size() - 1);
    double[] further =
        branching.further(cascade.generations().size() - 1, cascade.lastGeneration().size(), limit);
    SortedMap<Integer, Double> chances = new TreeMap<>();
    for (int size : SIZES) {
      double beyond = 1;
      for (int more = 0; more < size - cascade.size(); more++) {
        beyond -= further[more];
      }
      double given = further[0] < 1 ? Math.max(0, beyond) / (1 - further[0]) : 0;
      chances.put(size, size <= cascade.size() ? 1 : continueProbability * given);
    }
    return chances;
  }
}
