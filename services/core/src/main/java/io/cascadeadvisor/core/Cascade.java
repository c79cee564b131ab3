package io.cascadeadvisor.core;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Automatic outages of one grid that followed each other closely, in generations. Never empty. */
public record Cascade(List<List<Outage>> generations) {
  public Cascade {
    if (generations.isEmpty() || generations.stream().anyMatch(List::isEmpty)) {
      throw new IllegalArgumentException("a cascade and each of its generations need an outage");
    }
    generations = generations.stream().map(List::copyOf).toList();
  }

  /** Every outage, in order. A line that tripped again appears again. */
  public List<Outage> outages() {
    List<Outage> outages = new ArrayList<>();
    generations.forEach(outages::addAll);
    return outages;
  }

  public int size() {
    return generations.stream().mapToInt(List::size).sum();
  }

  public List<Outage> lastGeneration() {
    return generations.get(generations.size() - 1);
  }

  public Outage first() {
    return generations.get(0).get(0);
  }

  public Outage last() {
    return lastGeneration().get(lastGeneration().size() - 1);
  }

  public Instant start() {
    return first().time();
  }

  /**
   * Whether it reached {@link GroupingRule#MAX_CASCADE_SIZE}, so that the next outage starts anew.
   */
  public boolean isCut() {
    return size() >= GroupingRule.MAX_CASCADE_SIZE;
  }

  /** The cascade as a cascade file holds it. */
  public CascadeRow toRow() {
    List<List<String>> names =
        generations.stream()
            .map(generation -> generation.stream().map(outage -> outage.line().name()).toList())
            .toList();
    return new CascadeRow(names, start(), null, null);
  }
}
