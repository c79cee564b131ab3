package io.cascadeadvisor.bench.internal;

import io.cascadeadvisor.bench.internal.Workload.Mix;
import io.cascadeadvisor.cli.runtime.Lifetime;
import io.cascadeadvisor.messages.internal.Deployment;
import io.cascadeadvisor.messages.kafka.Cluster;
import io.cascadeadvisor.messages.kafka.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Times a service as a utility meets it: just started, and with outages far apart. The service is
 * another process, so that warming this one's clients warms nothing that is being timed.
 */
public final class ColdStart {
  /**
   * The timings.
   *
   * @param first the first outage after each start
   * @param lone those that follow it, one at a time
   * @param hop a bare produce and consume, as far apart, in turn with those
   */
  public record Timings(Latency first, Latency lone, Latency hop) {}

  private static final int CLIENT_WARMUP_EVENTS = 500;

  private final List<String> serve;
  private final boolean embedded;
  private final Supplier<Deployment> deployments;
  private final Consumer<String> notes;
  private final List<Trial> first = new ArrayList<>();
  private final List<Trial> lone = new ArrayList<>();
  private final List<Trial> hops = new ArrayList<>();

  /**
   * Prepares it.
   *
   * @param serve the command that starts a service, but for its folder, ports and namespace
   * @param embedded whether that service has a broker of its own, or uses the deployments'
   */
  public ColdStart(
      List<String> serve,
      boolean embedded,
      Supplier<Deployment> deployments,
      Consumer<String> notes) {
    this.serve = serve;
    this.embedded = embedded;
    this.deployments = deployments;
    this.notes = notes;
  }

  /** Starts the service several times. After the last start, lone outages follow the first. */
  public Timings run(int starts, int loneOutages, Duration pause, Lifetime life) {
    LoadClient hop =
        life.start(new LoadClient(deployments.get(), Topic.OUTAGES, "id", new Workload(1), life));
    hop.run(Mix.EVERYDAY, CLIENT_WARMUP_EVENTS, CLIENT_WARMUP_EVENTS);
    for (int start = 1; start <= starts; start++) {
      notes.accept("Timing a service that has just started: %d of %d".formatted(start, starts));
      int following = start == starts ? loneOutages : 0;
      Lifetime.run(serviceLife -> time(following, pause, hop, serviceLife));
      life.rest(Duration.ZERO);
    }
    return new Timings(Latency.of(first), Latency.of(lone), Latency.of(hops));
  }

  private void time(int loneOutages, Duration pause, LoadClient hop, Lifetime life) {
    Deployment given = deployments.get();
    String broker = ServiceProcess.start(serve, given, life).awaitReady(life);
    Deployment deployment =
        embedded ? new Deployment(new Cluster(broker, Map.of()), given.namespace()) : given;
    LoadClient client =
        life.start(new LoadClient(deployment, Topic.ALERTS, "trigger", new Workload(1), life));
    life.rest(pause);
    first.add(client.run(Mix.EVERYDAY, 1, 1));
    for (int outage = 0; outage < loneOutages; outage++) {
      life.rest(pause.dividedBy(2));
      hops.add(hop.run(Mix.EVERYDAY, 1, 1));
      life.rest(pause.dividedBy(2));
      lone.add(client.run(Mix.EVERYDAY, 1, 1));
    }
  }
}
