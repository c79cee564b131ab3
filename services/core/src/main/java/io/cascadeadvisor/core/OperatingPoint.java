package io.cascadeadvisor.core;

import java.time.Instant;
import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A state estimator's picture of a whole grid: what each bus takes and gives. A bus that it does
 * not name takes and gives nothing. It says nothing about outages, so it moves no clock.
 *
 * @param loadMw by the bus's number in the grid's case
 * @param generationMw likewise
 */
public record OperatingPoint(
    String grid,
    Instant time,
    SortedMap<Integer, Double> loadMw,
    SortedMap<Integer, Double> generationMw)
    implements Event {
  public OperatingPoint {
    loadMw = Collections.unmodifiableSortedMap(new TreeMap<>(loadMw));
    generationMw = Collections.unmodifiableSortedMap(new TreeMap<>(generationMw));
  }
}
