package io.cascadeadvisor.bench.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code bench --json} prints. A part that was not run is absent.
 *
 * @param cold the first outage after a service in another process reports ready
 * @param lone the outages after that one, far apart
 * @param loneHop a bare produce and consume, as far apart
 * @param relay the way of a repartitioned event, with no work done on it
 * @param directRelay the same for an event that arrives in its feed's partition
 * @param throughput on everyday cascades, where nearly every outage needs a forecast of its own
 * @param surgeThroughput on large cascades, where the scorer may skip overtaken revisions
 */
public record Results(
    int version,
    Setup setup,
    @Nullable Latency cold,
    @Nullable Latency lone,
    @Nullable Latency loneHop,
    @Nullable Latency pipeline,
    @Nullable Latency relay,
    @Nullable Latency directRelay,
    @Nullable Latency hop,
    @Nullable Ratio pipelineOverRelay,
    @Nullable Ratio pipelineOverDirectRelay,
    @Nullable Throughput throughput,
    @Nullable Throughput surgeThroughput,
    @Nullable Storm storm,
    @Nullable Kills failover,
    @Nullable List<Soak.Sample> soak) {

  public static final int VERSION = 1;

  public record Setup(
      String broker,
      String method,
      int cores,
      String java,
      int grids,
      int partitions,
      double eventsPerSecond,
      double seconds) {}

  /** The longest wait for an alert after each kill of a grouper that had a standby. */
  public record Kills(List<Double> waitsMs, int lost) {}

  public record Ratio(double p50, double p99) {}

  /**
   * One burst.
   *
   * @param lastAlertMs from the last outage to the last alert
   */
  public record Storm(int outages, int lost, double lastAlertMs, int largestMessageBytes) {}
}
