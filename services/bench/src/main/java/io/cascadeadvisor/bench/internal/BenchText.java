package io.cascadeadvisor.bench.internal;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lays results out for a person at a terminal. */
public final class BenchText {
  private BenchText() {}

  public static String setup(Results.Setup setup) {
    return "Broker %s, %d cores, Java %s, method %s, %d grids, %.0f events/s."
        .formatted(
            setup.broker(),
            setup.cores(),
            setup.java(),
            setup.method(),
            setup.grids(),
            setup.eventsPerSecond());
  }

  public static List<String> lines(Results results) {
    List<String> lines = new ArrayList<>(List.of(setup(results.setup()), ""));
    if (results.pipeline() != null || results.cold() != null || results.lone() != null) {
      lines.add(
          "%-12s %9s %9s %9s %8s %6s".formatted("", "p50 ms", "p99 ms", "max ms", "sent", "lost"));
      row(lines, "cold start", results.cold());
      row(lines, "lone event", results.lone());
      row(lines, "lone hop", results.loneHop());
      row(lines, "pipeline", results.pipeline());
      row(lines, "relay", results.relay());
      row(lines, "direct relay", results.directRelay());
      row(lines, "hop", results.hop());
      lines.add("");
    }
    lines.addAll(findings(results));
    if (results.soak() != null) {
      lines.add(
          "%8s %9s %9s %9s %6s".formatted("soak s", "heap MiB", "disk MiB", "p99 ms", "lost"));
      for (Soak.Sample at : results.soak()) {
        lines.add(
            "%8d %9.1f %9.1f %9.1f %6d"
                .formatted(at.seconds(), at.heapMib(), at.diskMib(), at.p99Ms(), at.lost()));
      }
    }
    return lines;
  }

  /** The figures that fit no table, a sentence each. */
  public static List<String> findings(Results results) {
    List<String> lines = new ArrayList<>();
    overHop(lines, "The first outage after a start", results.cold(), results.loneHop());
    overHop(lines, "A lone outage after that", results.lone(), results.loneHop());
    overRelay(lines, "relay", results.pipelineOverRelay());
    overRelay(lines, "direct relay", results.pipelineOverDirectRelay());
    rate(lines, "everyday cascades", results.throughput());
    rate(lines, "cascades of 20 outages", results.surgeThroughput());
    Results.Storm storm = results.storm();
    if (storm != null) {
      lines.add(
          "Storm of %,d outages: last alert %.0f ms after the last outage, largest message %,d bytes, %d lost."
              .formatted(
                  storm.outages(), storm.lastAlertMs(), storm.largestMessageBytes(), storm.lost()));
    }
    Results.Kills kills = results.failover();
    if (kills != null) {
      lines.add(
          "After a grouper with a standby was killed, the longest waits were %s s, with %d lost."
              .formatted(
                  kills.waitsMs().stream()
                      .map(ms -> "%.1f".formatted(ms / 1e3))
                      .collect(joining(", ")),
                  kills.lost()));
    }
    return lines;
  }

  private static void overRelay(List<String> lines, String relay, Results.@Nullable Ratio ratio) {
    if (ratio != null) {
      lines.add(
          "The pipeline takes %.2f times the %s at p50, and %.2f times at p99."
              .formatted(ratio.p50(), relay, ratio.p99()));
    }
  }

  private static void overHop(
      List<String> lines, String what, @Nullable Latency took, @Nullable Latency hop) {
    if (took != null && hop != null) {
      lines.add(
          "%s takes %.0f ms at the median, %.0f times one bare hop."
              .formatted(what, took.p50Ms(), took.p50Ms() / hop.p50Ms()));
    }
  }

  private static void row(List<String> lines, String name, @Nullable Latency took) {
    if (took != null) {
      lines.add(
          "%-12s %9.1f %9.1f %9.1f %8d %6d"
              .formatted(name, took.p50Ms(), took.p99Ms(), took.maxMs(), took.sent(), took.lost()));
    }
  }

  private static void rate(List<String> lines, String mix, @Nullable Throughput throughput) {
    if (throughput != null) {
      lines.add(
          "Sustained on %s, with p99 under %.0f ms: %,d events/s."
              .formatted(mix, Throughput.LIMIT_MS, throughput.eventsPerSecond()));
    }
  }
}
