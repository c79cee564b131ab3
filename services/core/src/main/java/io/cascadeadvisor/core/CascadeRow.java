package io.cascadeadvisor.core;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A cascade known only by the names of its lines: one row of a {@link CascadeFile}.
 *
 * @param generations a name for each outage
 * @param start given for a cascade from a log
 * @param yield given for a simulated cascade: load served at the end over load at the start
 * @param islands given for a simulated cascade: how many islands were left
 */
public record CascadeRow(
    List<List<String>> generations,
    @Nullable Instant start,
    @Nullable Double yield,
    @Nullable Integer islands) {

  public CascadeRow {
    generations = generations.stream().map(List::copyOf).toList();
  }

  public static CascadeRow of(List<List<String>> generations) {
    return new CascadeRow(generations, null, null, null);
  }

  public int size() {
    return generations.stream().mapToInt(List::size).sum();
  }

  /**
   * Gives the generations times from {@code from} on, spaced so that the rule groups them as they
   * stand here. Ids are the prefix and a count from 1.
   */
  public Cascade toCascade(String idPrefix, Instant from, GroupingRule rule) {
    Duration room = rule.cascadeGap().minus(rule.generationGap()).dividedBy(2);
    Duration minute = Duration.ofMinutes(1);
    Duration step = rule.generationGap().plus(room.compareTo(minute) < 0 ? room : minute);
    List<List<Outage>> timed = new ArrayList<>();
    int count = 0;
    for (List<String> names : generations) {
      Instant time = from.plus(step.multipliedBy(timed.size()));
      List<Outage> generation = new ArrayList<>();
      for (String name : names) {
        count++;
        generation.add(Outage.automatic(idPrefix + count, Line.named(name), time));
      }
      timed.add(generation);
    }
    return new Cascade(timed);
  }
}
