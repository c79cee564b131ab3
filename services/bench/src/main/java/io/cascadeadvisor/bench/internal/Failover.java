package io.cascadeadvisor.bench.internal;

import io.cascadeadvisor.bench.internal.Workload.Mix;
import io.cascadeadvisor.cli.runtime.Lifetime;
import io.cascadeadvisor.cli.support.Failure;
import io.cascadeadvisor.messages.internal.Deployment;
import io.cascadeadvisor.messages.kafka.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;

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

  private final List<String> serve;
  private final Deployment deployment;
  private final Lifetime life;
  private final Admin admin;
  private final Map<String, ServiceProcess> groupers = new HashMap<>();

  /** Prepares it. The command starts a service on the deployment's cluster. */
  public Failover(List<String> serve, Deployment deployment, Lifetime life) {
    this.serve = serve;
    this.deployment = deployment;
    this.life = life;
    this.admin = life.own(deployment.cluster().admin());
  }

  /** Returns the longest wait for an alert after each kill. */
  public Results.Kills run(int kills, Consumer<String> notes) {
    ServiceProcess scorer = ServiceProcess.start(serve, deployment, life, "--role=scorer");
    addGrouper(0);
    scorer.awaitReady(life);
    LoadClient client =
        life.start(new LoadClient(deployment, Topic.ALERTS, "trigger", new Workload(GRIDS), life));
    List<Double> waitsMs = new ArrayList<>();
    int lost = 0;
    for (int kill = 1; kill <= kills; kill++) {
      notes.accept("Killing a grouper that has a standby: %d of %d".formatted(kill, kills));
      addGrouper(kill);
      Executor later =
          CompletableFuture.delayedExecutor(BEFORE_KILL.toMillis(), TimeUnit.MILLISECONDS);
      CompletableFuture<?> killed = CompletableFuture.runAsync(this::killTheOneAtWork, later);
      Trial trial = client.run(Mix.EVERYDAY, BEFORE_KILL.plus(AFTER_KILL), EVENTS_PER_SECOND);
      killed.join();
      waitsMs.add(Latency.of(List.of(trial)).maxMs());
      lost += trial.unanswered();
    }
    return new Results.Kills(waitsMs, lost);
  }

  private void addGrouper(int number) {
    String name = "grouper" + number;
    ServiceProcess grouper =
        ServiceProcess.start(
            serve, deployment, life, "--role=grouper", "--standbys=1", "--instance-id=" + name);
    grouper.awaitReady(life);
    groupers.put(name, grouper);
  }

  /** Kafka Streams adds a thread's number to the instance's name. */
  private void killTheOneAtWork() {
    String group = deployment.namespace().grouperGroup();
    admin
        .describeConsumerGroups(List.of(group))
        .all()
        .toCompletionStage()
        .toCompletableFuture()
        .join()
        .values()
        .stream()
        .flatMap(described -> described.members().stream())
        .filter(member -> !member.assignment().topicPartitions().isEmpty())
        .map(member -> member.groupInstanceId().orElseThrow().replaceFirst("-\\d+$", ""))
        .map(name -> Objects.requireNonNull(groupers.get(name)))
        .findFirst()
        .orElseThrow(() -> new Failure("No grouper was at work, so none could be killed."))
        .close();
  }
}
