package io.cascadeadvisor.models.hazard;

import io.cascadeadvisor.core.CascadeRow;
import io.cascadeadvisor.core.Outage;
import io.cascadeadvisor.models.Lines;
import io.cascadeadvisor.models.Training;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * What history says of one line.
 *
 * @param listed whether the history has it at all, if only in a planned outage
 * @param trips the generations that it was in
 * @param later those of them that were not the first of their cascade
 * @param followed those that another generation followed
 * @param again those whose next generation had this line again
 * @param byMonth its trips in each month of the year
 * @param together by other line, the cascades that the two have shared
 * @param sameWeather by other line, how often the two tripped within hours of each other
 */
public record LineRecord(
    boolean listed,
    int trips,
    int later,
    int followed,
    int again,
    List<Integer> byMonth,
    SortedMap<Integer, Integer> together,
    SortedMap<Integer, Integer> sameWeather) {

  static final int MONTHS = 12;

  /** How many outages back a pair may reach, which keeps a storm from costing its square. */
  private static final int MAX_PAIRED = 25;

  private static final Duration SAME_WEATHER = Duration.ofHours(12);

  public LineRecord {
    if (byMonth.size() != MONTHS) {
      throw new IllegalArgumentException("a line's record needs twelve months");
    }
  }

  static int month(Instant time) {
    return time.atOffset(ZoneOffset.UTC).getMonthValue() - 1;
  }

  /** Counts the cascades whose place among the training's rows passes the test. */
  static List<LineRecord> count(Training training, IntPredicate counted) {
    Lines lines = training.lines();
    List<Counts> all = Stream.generate(Counts::new).limit(lines.size()).toList();
    for (Outage outage : training.outages()) {
      all.get(lines.indexOf(outage.line().name())).listed |= !outage.isAutomatic();
    }
    record Trip(int line, Instant time) {}
    Deque<Trip> lately = new ArrayDeque<>();
    for (int place = 0; place < training.rows().size(); place++) {
      if (!counted.test(place)) {
        continue;
      }
      CascadeRow row = training.rows().get(place);
      int[] members = countGenerations(row, lines, all);
      for (int i = 0; i < members.length; i++) {
        for (int j = Math.max(0, i - MAX_PAIRED); j < i; j++) {
          all.get(members[i]).together.merge(members[j], 1, Integer::sum);
          all.get(members[j]).together.merge(members[i], 1, Integer::sum);
        }
      }
      Instant start = row.start();
      if (start == null) {
        continue;
      }
      for (int line : members) {
        all.get(line).byMonth[month(start)]++;
        lately.removeIf(
            trip ->
                trip.line() == line
                    || Duration.between(trip.time(), start).abs().compareTo(SAME_WEATHER) > 0);
        for (Trip other : lately) {
          all.get(line).sameWeather.merge(other.line(), 1, Integer::sum);
          all.get(other.line()).sameWeather.merge(line, 1, Integer::sum);
        }
        lately.addLast(new Trip(line, start));
        if (lately.size() > MAX_PAIRED) {
          lately.removeFirst();
        }
      }
    }
    return all.stream().map(Counts::toRecord).toList();
  }

  /** Returns the cascade's distinct lines, in order. */
  private static int[] countGenerations(CascadeRow row, Lines lines, List<Counts> all) {
    List<int[]> generations = row.generations().stream().map(lines::indicesOf).toList();
    for (int m = 0; m < generations.size(); m++) {
      int[] next = m + 1 < generations.size() ? generations.get(m + 1) : new int[0];
      for (int line : generations.get(m)) {
        Counts counts = all.get(line);
        counts.listed = true;
        counts.trips++;
        counts.later += m > 0 ? 1 : 0;
        counts.followed += next.length > 0 ? 1 : 0;
        counts.again += Arrays.binarySearch(next, line) >= 0 ? 1 : 0;
      }
    }
    return generations.stream().flatMapToInt(Arrays::stream).distinct().toArray();
  }

  private static final class Counts {
    boolean listed;
    int trips;
    int later;
    int followed;
    int again;
    final int[] byMonth = new int[MONTHS];
    final SortedMap<Integer, Integer> together = new TreeMap<>();
    final SortedMap<Integer, Integer> sameWeather = new TreeMap<>();

    LineRecord toRecord() {
      return new LineRecord(
          listed,
          trips,
          later,
          followed,
          again,
          Arrays.stream(byMonth).boxed().toList(),
          together,
          sameWeather);
    }
  }
}
