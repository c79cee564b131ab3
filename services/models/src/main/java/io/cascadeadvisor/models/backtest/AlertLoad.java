package io.cascadeadvisor.models.backtest;

import io.cascadeadvisor.core.Situation;
import io.cascadeadvisor.models.Moment;
import io.cascadeadvisor.models.Severity;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a method's alerts would have asked of operators. */
public final class AlertLoad {
  /** A cascade of this many outages is large. */
  public static final int LARGE = 5;

  private static final Duration WINDOW = Duration.ofMinutes(10);

  /**
   * The load of one method. Rates are absent for cascades without real times.
   *
   * @param alertsPerDay revisions of open cascades
   * @param peakShare the cascades whose highest severity this was
   * @param busiestTenMinutes the most revisions in any ten minutes
   */
  public record Summary(
      String name,
      @Nullable Map<Severity, Double> alertsPerDay,
      Map<Severity, Double> peakShare,
      @Nullable Integer busiestTenMinutes,
      int largeCascades,
      Map<Severity, Flagged> largeFlagged) {}

  /**
   * The large cascades that reached a severity before they were large.
   *
   * @param medianOutages how many outages they had by then
   * @param medianLeadMinutes how long it then took them to become large
   */
  public record Flagged(
      int cascades, @Nullable Double medianOutages, @Nullable Double medianLeadMinutes) {}

  private record Raised(Instant time, int size, Severity severity) {}

  private final Map<Integer, List<Raised>> byCascade = new TreeMap<>();

  void add(Moment moment, Severity severity) {
    Situation situation = moment.situation();
    byCascade
        .computeIfAbsent(moment.cascade(), cascade -> new ArrayList<>())
        .add(new Raised(situation.time(), situation.cascade().size(), severity));
  }

  Summary summary(String name, @Nullable Duration span) {
    List<Raised> all =
        byCascade.values().stream()
            .flatMap(List::stream)
            .sorted(Comparator.comparing(Raised::time))
            .toList();
    List<List<Raised>> large =
        byCascade.values().stream()
            .filter(alerts -> alerts.get(alerts.size() - 1).size() >= LARGE)
            .toList();
    double days = span == null ? 1 : Math.max(1, span.toSeconds() / 86_400.0);
    Map<Severity, Double> perDay = new EnumMap<>(Severity.class);
    Map<Severity, Double> peaks = new EnumMap<>(Severity.class);
    Map<Severity, Flagged> flagged = new EnumMap<>(Severity.class);
    for (Severity severity : Severity.values()) {
      perDay.put(
          severity, all.stream().filter(alert -> alert.severity() == severity).count() / days);
      peaks.put(
          severity,
          (double) byCascade.values().stream().filter(alerts -> peak(alerts) == severity).count()
              / byCascade.size());
      if (severity != Severity.INFO) {
        flagged.put(severity, flagged(large, severity, span != null));
      }
    }
    return new Summary(
        name,
        span == null ? null : perDay,
        peaks,
        span == null ? null : busiest(all),
        large.size(),
        flagged);
  }

  private static Severity peak(List<Raised> alerts) {
    return Collections.max(alerts.stream().map(Raised::severity).toList());
  }

  private static Flagged flagged(List<List<Raised>> large, Severity severity, boolean timed) {
    List<Double> sizes = new ArrayList<>();
    List<Double> leads = new ArrayList<>();
    for (List<Raised> alerts : large) {
      Instant grown =
          alerts.stream().filter(alert -> alert.size() >= LARGE).findFirst().orElseThrow().time();
      alerts.stream()
          .filter(alert -> alert.size() < LARGE && alert.severity().compareTo(severity) >= 0)
          .findFirst()
          .ifPresent(
              first -> {
                sizes.add((double) first.size());
                leads.add(Duration.between(first.time(), grown).toSeconds() / 60.0);
              });
    }
    return new Flagged(sizes.size(), median(sizes), timed ? median(leads) : null);
  }

  private static int busiest(List<Raised> inOrder) {
    int most = 0;
    for (int from = 0, to = 0; to < inOrder.size(); to++) {
      while (!inOrder.get(from).time().plus(WINDOW).isAfter(inOrder.get(to).time())) {
        from++;
      }
      most = Math.max(most, to - from + 1);
    }
    return most;
  }

  private static @Nullable Double median(List<Double> values) {
    Collections.sort(values);
    return values.isEmpty()
        ? null
        : (values.get((values.size() - 1) / 2) + values.get(values.size() / 2)) / 2;
  }
}
