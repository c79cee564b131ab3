package io.cascadeadvisor.core;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Groups automatic outages into cascades and generations by the elapsed time between successive
 * outages (Dobson, Carreras, Newman and Reynolds-Barredo 2016, section III).
 *
 * @param cascadeGap a gap of this or more starts a cascade
 * @param generationGap a gap of more than this starts a generation
 */
public record GroupingRule(Duration cascadeGap, Duration generationGap) {
  public static final Duration LONGEST_GAP = Duration.ofDays(7);

  public static final GroupingRule STANDARD =
      new GroupingRule(Duration.ofHours(1), Duration.ofMinutes(1));

  /** A cascade is cut at this many outages, because a very large grid may never see a gap. */
  public static final int MAX_CASCADE_SIZE = 1_000;

  public GroupingRule {
    if (generationGap.isNegative()
        || cascadeGap.compareTo(generationGap) <= 0
        || cascadeGap.compareTo(LONGEST_GAP) > 0) {
      throw new InputException(
          "The cascade gap (%s) must be longer than the generation gap (%s) and at most %s."
                  .formatted(
                      Durations.format(cascadeGap),
                      Durations.format(generationGap),
                      Durations.format(LONGEST_GAP))
              + " Change --cascade-gap or --generation-gap.");
    }
  }

  /** The cascades of every grid, by start. Planned outages are passed over; any order will do. */
  public List<Cascade> group(Collection<Outage> outages) {
    Map<String, List<Outage>> byGrid = new TreeMap<>();
    for (Outage outage : outages) {
      if (outage.isAutomatic()) {
        byGrid.computeIfAbsent(outage.grid(), grid -> new ArrayList<>()).add(outage);
      }
    }
    List<Cascade> cascades = new ArrayList<>();
    for (List<Outage> ofGrid : byGrid.values()) {
      ofGrid.sort(Outage.ORDER);
      runs(ofGrid).forEach(run -> cascades.add(cascade(run)));
    }
    cascades.sort(Comparator.comparing(Cascade::start));
    return cascades;
  }

  /** Splits one grid's ordered automatic outages into a view for each cascade. */
  public List<List<Outage>> runs(List<Outage> ordered) {
    List<List<Outage>> runs = new ArrayList<>();
    int from = 0;
    for (int next = 1; next <= ordered.size(); next++) {
      if (next == ordered.size()
          || !continues(next - from, ordered.get(next - 1).time(), ordered.get(next).time())) {
        runs.add(ordered.subList(from, next));
        from = next;
      }
    }
    return runs;
  }

  /** Whether a cascade of this size, last added to at {@code last}, takes an outage at a time. */
  public boolean continues(int size, Instant last, Instant time) {
    return size < MAX_CASCADE_SIZE && Duration.between(last, time).compareTo(cascadeGap) < 0;
  }

  /** Divides the ordered outages of one cascade into generations. */
  public Cascade cascade(List<Outage> run) {
    List<List<Outage>> generations = new ArrayList<>();
    int from = 0;
    for (int next = 1; next <= run.size(); next++) {
      if (next == run.size()
          || run.get(next).time().isAfter(run.get(next - 1).time().plus(generationGap))) {
        generations.add(run.subList(from, next));
        from = next;
      }
    }
    return new Cascade(generations);
  }
}
