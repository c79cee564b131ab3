package io.cascadeadvisor.bench.internal;

import io.cascadeadvisor.bench.internal.Workload.Mix;
import io.cascadeadvisor.cli.runtime.Lifetime;
import io.cascadeadvisor.messages.internal.Deployment;
import io.cascadeadvisor.messages.kafka.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Kills the working grouper while another stands by, under enough load that it is likely to die in
 * a transaction. The groupers and the scorer are processes of their own.
 */
public final class Failover {
  private static final int GRIDS = 12;
  private static final int EVENTS_PER_SECOND = 100;

  /** Lets a new standby join its group and copy the state. */
  private static final Duration BEFORE_KILL = Duration.ofSeconds(4);

  private static final Duration AFTER_KILL = Duration.ofSeconds(4);

  private Failover() {}

  /**
   * Returns the longest wait for an alert after each kill.
   *
   * @param serve the command that starts a service on the deployment's cluster
   */
  public static Results.Kills run(
      List<String> serve, Deployment deployment, int kills, Lifetime life, Consumer<String> notes) {
    ServiceProcess scorer = ServiceProcess.start(serve, deployment, life, "--role=scorer");
    ServiceProcess working = grouper(serve, deployment, life);
    scorer.awaitReady(life);
    LoadClient client =
        life.start(new LoadClient(deployment, Topic.ALERTS, "trigger", new Workload(GRIDS), life));
    List<Double> waitsMs = new ArrayList<>();
    int lost = 0;
    for (int kill = 1; kill <= kills; kill++) {
      notes.accept("Killing a grouper that has a standby: %d of %d".formatted(kill, kills));
      ServiceProcess standby = grouper(serve, deployment, life);
      CompletableFuture.delayedExecutor(BEFORE_KILL.toMillis(), TimeUnit.MILLISECONDS)
          .execute(working::close);
      Trial trial = client.run(Mix.EVERYDAY, BEFORE_KILL.plus(AFTER_KILL), EVENTS_PER_SECOND);
      waitsMs.add(Latency.of(List.of(trial)).maxMs());
      lost += trial.unanswered();
      working = standby;
    }
    return new Results.Kills(waitsMs, lost);
  }

  private static ServiceProcess grouper(List<String> serve, Deployment deployment, Lifetime life) {
    ServiceProcess grouper =
        ServiceProcess.start(serve, deployment, life, "--role=grouper", "--standbys=1");
    grouper.awaitReady(life);
    return grouper;
  }
}
