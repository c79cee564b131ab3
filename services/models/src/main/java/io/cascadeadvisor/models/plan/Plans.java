package io.cascadeadvisor.models.plan;

import io.cascadeadvisor.models.Mitigation;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The advice that a grid's case gives.
 *
 * @param mitigations each checked by simulation, best first
 */
public record Plans(Assessment assessment, List<Mitigation> mitigations) {
  /** Keeps the list well within a Kafka record, whatever --top is. */
  private static final int MAX_RANKED = 100;

  /**
   * These mitigations and then those that history suggests, ranked as one list. Where both speak of
   * a line, the simulation has the last word.
   */
  public List<Mitigation> ahead(List<Mitigation> fromHistory) {
    Set<String> settled =
        mitigations.stream()
            .filter(plan -> plan.loads() == null)
            .map(Mitigation::line)
            .collect(Collectors.toSet());
    List<Mitigation> all = new ArrayList<>(mitigations);
    for (Mitigation suggested : fromHistory) {
      if (all.size() < MAX_RANKED && !settled.contains(suggested.line())) {
        all.add(suggested.withRank(all.size() + 1));
      }
    }
    return List.copyOf(all);
  }
}
