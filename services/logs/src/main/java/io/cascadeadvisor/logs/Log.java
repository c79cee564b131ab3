package io.cascadeadvisor.logs;

import io.cascadeadvisor.core.Outage;
import java.util.List;

/**
 * What one or more files held.
 *
 * @param outages of whole lines, automatic and planned, in {@link Outage#ORDER}; ids are unique
 *     within a grid
 * @param summary sentences that say how each file was read, and what was left out and why
 * @param warnings sentences about what the user may want to put right
 */
public record Log(List<Outage> outages, List<String> summary, List<String> warnings) {
  public Log {
    outages = List.copyOf(outages);
    summary = List.copyOf(summary);
    warnings = List.copyOf(warnings);
  }
}
