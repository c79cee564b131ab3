package io.cascadeadvisor.models.spread;

import io.cascadeadvisor.core.Cascade;
import io.cascadeadvisor.core.GroupingRule;
import io.cascadeadvisor.core.Outage;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * How much of the cascading chance alone would give (section VI).
 *
 * @param observedHours the time that the log covers, summed over its grids
 * @param randomTimes the same outages at times drawn evenly over those hours
 * @param independentShare R of equation 1: of the outages that do not start a cascade, the share
 *     that are independent and fell inside one
 * @param independentShareOfAll the same outages, as a share of all
 */
public record Chance(
    double observedHours,
    double meanCascadeMinutes,
    Counts randomTimes,
    double independentShare,
    double independentShareOfAll) {

  /** A silence is a hole in the log if it is longer than this and than so many mean gaps. */
  private static final Duration LONG_SILENCE = Duration.ofDays(60);

  private static final int MEAN_GAPS_IN_A_HOLE = 20;
  private static final double MILLIS_AN_HOUR = Duration.ofHours(1).toMillis();

  /** Of cascades in order of start. */
  static Chance of(List<Cascade> cascades, GroupingRule rule) {
    Map<String, List<Outage>> byGrid = new TreeMap<>();
    cascades.forEach(
        cascade ->
            byGrid
                .computeIfAbsent(cascade.first().grid(), grid -> new ArrayList<>())
                .addAll(cascade.outages()));
    SplittableRandom random = new SplittableRandom(1);
    List<Outage> scattered = new ArrayList<>();
    double hours = 0;
    for (List<Outage> outages : byGrid.values()) {
      long millis = observedMillis(outages) + rule.cascadeGap().toMillis();
      hours += millis / MILLIS_AN_HOUR;
      for (Outage outage : outages) {
        scattered.add(
            new Outage(
                outage.id(),
                outage.grid(),
                outage.line(),
                Instant.ofEpochMilli(random.nextLong(Math.max(1, millis))),
                outage.kind(),
                null));
      }
    }
    double lengthHours =
        cascades.stream()
            .mapToDouble(
                cascade ->
                    Duration.between(cascade.start(), cascade.last().time()).toMillis()
                        / MILLIS_AN_HOUR)
            .average()
            .orElseThrow();
    int remaining = scattered.size() - cascades.size();
    double share =
        independentShare(
            cascades.size() / hours,
            remaining / hours,
            lengthHours + rule.cascadeGap().toMillis() / MILLIS_AN_HOUR);
    return new Chance(
        hours,
        60 * lengthHours,
        Counts.of(rule.group(scattered).stream().map(Cascade::toRow).toList()),
        share,
        share * remaining / scattered.size());
  }

  /** Solves equation 1, with rates by the hour. Iteration rises from 0 to its only root. */
  static double independentShare(double initiatingRate, double remainingRate, double windowHours) {
    double share = 0;
    for (double before = -1; share - before > 1e-13; ) {
      before = share;
      share = -Math.expm1(-(initiatingRate + remainingRate * share) * windowHours);
    }
    return share;
  }

  /** From the first outage to the last, less the holes that missing years leave. */
  private static long observedMillis(List<Outage> ordered) {
    long[] gaps =
        IntStream.range(1, ordered.size())
            .mapToLong(
                i -> Duration.between(ordered.get(i - 1).time(), ordered.get(i).time()).toMillis())
            .toArray();
    double hole =
        Math.max(
            (double) LONG_SILENCE.toMillis(),
            MEAN_GAPS_IN_A_HOLE * Arrays.stream(gaps).average().orElse(0));
    return Arrays.stream(gaps).filter(gap -> gap <= hole).sum();
  }
}
