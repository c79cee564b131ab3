package io.cascadeadvisor.bench.internal;

import io.cascadeadvisor.bench.internal.Workload.Mix;
import io.cascadeadvisor.cli.runtime.Folder;
import io.cascadeadvisor.cli.runtime.Lifetime;
import io.cascadeadvisor.core.GroupingRule;
import io.cascadeadvisor.grouper.GrouperSettings;
import io.cascadeadvisor.messages.internal.Deployment;
import io.cascadeadvisor.messages.kafka.Subscription;
import io.cascadeadvisor.messages.kafka.Topic;
import io.cascadeadvisor.messages.kafka.TopicAdmin;
import io.cascadeadvisor.messages.kafka.Workers;
import io.cascadeadvisor.models.Model;
import io.cascadeadvisor.scorer.pipeline.Pipeline;
import io.cascadeadvisor.scorer.scoring.ModelShelf;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** The real pipeline in a namespace of its own, and the measurements that are made on it. */
public final class Bench {
  public static final int STORM_OUTAGES = 5_000;

  private static final int TOP = 10;
  private static final int ROUNDS = 4;
  private static final int WARMUP_RATE = 1_000;

  /** The paths, measured side by side. */
  public record Paths(Latency pipeline, Latency relay, Latency directRelay, Latency hop) {}

  private final Results.Setup setup;
  private final Supplier<Deployment> deployments;
  private final Duration warmup;
  private final Lifetime life;
  private final Consumer<String> notes;
  private final LoadClient pipeline;

  /**
   * Starts the pipeline, and warms it up. Each call of {@code deployments} makes a new namespace.
   */
  public Bench(
      Results.Setup setup,
      Model model,
      Supplier<Deployment> deployments,
      Duration warmup,
      Lifetime life,
      Consumer<String> notes) {
    this.setup = setup;
    this.deployments = deployments;
    this.warmup = warmup;
    this.life = life;
    this.notes = notes;
    Deployment deployment = deployments.get();
    GrouperSettings grouping = grouping();
    Workers workers = life.own(new Workers());
    new Pipeline(
            deployment.cluster(),
            deployment.namespace(),
            Pipeline.Role.ALL,
            grouping,
            ModelShelf.of(model),
            TOP)
        .start(workers, new SimpleMeterRegistry());
    life.awaitReady(workers::health);
    pipeline = client(deployment, Topic.ALERTS, "trigger");
    notes.accept("Warming the pipeline up");
    warmUp(pipeline, warmup);
  }

  /** The paths take turns, so that a busy spell of the machine falls on all of them. */
  public Paths latency() {
    try (Workers relays = new Workers()) {
      List<LoadClient> clients =
          List.of(
              pipeline,
              relay(Relay.Route.REPARTITIONED, relays),
              relay(Relay.Route.DIRECT, relays),
              client(deployments.get(), Topic.OUTAGES, "id"));
      notes.accept("Warming the baselines up");
      clients.stream().skip(1).forEach(client -> warmUp(client, warmup.dividedBy(ROUNDS)));
      List<List<Trial>> trials =
          Stream.<List<Trial>>generate(ArrayList::new).limit(clients.size()).toList();
      for (int round = 1; round <= ROUNDS; round++) {
        notes.accept("Timing pipeline, relays and hop: round %d of %d".formatted(round, ROUNDS));
        for (int path = 0; path < clients.size(); path++) {
          trials
              .get(path)
              .add(clients.get(path).run(Mix.EVERYDAY, share(ROUNDS), setup.eventsPerSecond()));
        }
      }
      List<Latency> took = trials.stream().map(Latency::of).toList();
      return new Paths(took.get(0), took.get(1), took.get(2), took.get(3));
    }
  }

  private LoadClient relay(Relay.Route route, Workers relays) {
    Deployment deployment = deployments.get();
    Relay relay = new Relay(deployment, grouping(), setup.partitions(), route);
    relays.start(relay);
    life.awaitReady(relay::health);
    return client(deployment, Topic.ALERTS, "id");
  }

  public Throughput throughput(Mix mix) {
    return Throughput.search(
        rate -> {
          notes.accept("Trying %,d events/s".formatted(rate));
          return Throughput.Step.of(rate, pipeline.run(mix, share(ROUNDS), rate));
        });
  }

  public Results.Storm storm() {
    notes.accept("Sending a storm");
    try (TopicAdmin topics = new TopicAdmin(pipeline.deployment().cluster())) {
      List<String> written =
          Stream.of(Topic.CASCADES, Topic.ALERTS, Topic.MITIGATIONS)
              .map(pipeline.deployment().namespace()::topic)
              .toList();
      List<Map<TopicPartition, Long>> starts = written.stream().map(topics::ends).toList();
      Trial trial = pipeline.run(Mix.STORM, STORM_OUTAGES, Double.POSITIVE_INFINITY);
      int largest = 0;
      for (int topic = 0; topic < written.size(); topic++) {
        largest = Math.max(largest, largestMessage(written.get(topic), starts.get(topic)));
      }
      return new Results.Storm(STORM_OUTAGES, trial.unanswered(), trial.tailMs(), largest);
    }
  }

  public List<Soak.Sample> soak(Duration time) {
    return Soak.run(pipeline, time, setup.eventsPerSecond(), notes);
  }

  private int largestMessage(String topic, Map<TopicPartition, Long> from) {
    try (var reader = Subscription.wholeTopic(pipeline.deployment().cluster(), topic)) {
      from.forEach(reader::seek);
      int largest = 0;
      while (!Subscription.isAtEnd(reader)) {
        for (ConsumerRecord<String, byte[]> record : reader.poll(Duration.ofMillis(100))) {
          largest = Math.max(largest, record.serializedValueSize());
        }
      }
      return largest;
    }
  }

  /** It goes a second at a time, so that a slow machine builds no backlog. */
  private void warmUp(LoadClient client, Duration time) {
    long end = System.nanoTime() + time.toNanos();
    do {
      client.run(Mix.EVERYDAY, WARMUP_RATE, WARMUP_RATE);
    } while (System.nanoTime() - end < 0);
  }

  private Duration share(int parts) {
    return Duration.ofMillis((long) (setup.seconds() * 1e3 / parts));
  }

  private LoadClient client(Deployment deployment, Topic far, String idField) {
    return life.start(new LoadClient(deployment, far, idField, new Workload(setup.grids()), life));
  }

  private GrouperSettings grouping() {
    return GrouperSettings.temporary(
        grid -> GroupingRule.STANDARD, life.own(Folder.temporary()).path(), Clock.systemUTC());
  }
}
