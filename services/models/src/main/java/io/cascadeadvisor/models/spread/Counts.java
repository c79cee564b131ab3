package io.cascadeadvisor.models.spread;

import io.cascadeadvisor.core.CascadeRow;
import java.util.Arrays;
import java.util.List;

/**
 * A row of Table II.
 *
 * @param propagation the share of outages that come after their cascade's first generation
 */
public record Counts(
    int outages,
    int cascades,
    int generations,
    int oneGenerationCascades,
    List<Integer> outagesByGeneration,
    double propagation) {

  /** Of one cascade or more. */
  static Counts of(List<CascadeRow> rows) {
    int[] byGeneration =
        new int[rows.stream().mapToInt(row -> row.generations().size()).max().orElseThrow()];
    int generations = 0;
    int single = 0;
    for (CascadeRow row : rows) {
      for (int generation = 0; generation < row.generations().size(); generation++) {
        byGeneration[generation] += row.generations().get(generation).size();
      }
      generations += row.generations().size();
      single += row.generations().size() == 1 ? 1 : 0;
    }
    int outages = Arrays.stream(byGeneration).sum();
    return new Counts(
        outages,
        rows.size(),
        generations,
        single,
        Arrays.stream(byGeneration).boxed().toList(),
        1 - (double) byGeneration[0] / outages);
  }
}
