package io.cascadeadvisor.bench.internal;

import io.cascadeadvisor.grouper.GroupCommit;
import io.cascadeadvisor.grouper.Grouper;
import io.cascadeadvisor.grouper.GrouperSettings;
import io.cascadeadvisor.messages.internal.Deployment;
import io.cascadeadvisor.messages.kafka.Intake;
import io.cascadeadvisor.messages.kafka.Loop;
import io.cascadeadvisor.messages.kafka.Namespace;
import io.cascadeadvisor.messages.kafka.Outlet;
import io.cascadeadvisor.messages.kafka.Topic;
import java.time.Duration;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;

/**
 * The pipeline with the work taken out: the same settings and guarantees, carrying each event
 * unchanged from the outages topic to the alerts topic. It is the least that the design can cost.
 */
final class Relay extends Loop {
  private static final Duration POLL = Duration.ofMillis(100);

  private final Namespace namespace;
  private final KafkaStreams streams;
  private final Outlet outlet;
  private final Intake intake;

  /** The two ways that an event can take through the grouper. */
  enum Route {
    REPARTITIONED,
    DIRECT
  }

  Relay(Deployment deployment, GrouperSettings settings, int partitions, Route route) {
    super("relay");
    namespace = deployment.namespace();
    StreamsBuilder builder = new StreamsBuilder();
    KStream<String, byte[]> events =
        builder.stream(
                namespace.topic(Topic.OUTAGES), Consumed.with(Serdes.String(), Serdes.ByteArray()))
            .processValues(GroupCommit::counter);
    if (route == Route.REPARTITIONED) {
      events =
          events
              .repartition(
                  Repartitioned.with(Serdes.String(), Serdes.ByteArray())
                      .withName("by-feed")
                      .withNumberOfPartitions(partitions))
              .processValues(GroupCommit::counter);
    }
    events.to(namespace.topic(Topic.CASCADES), Produced.with(Serdes.String(), Serdes.ByteArray()));
    streams =
        new KafkaStreams(
            builder.build(),
            new StreamsConfig(Grouper.configuration(deployment.cluster(), namespace, settings)));
    outlet = Outlet.batching(deployment.cluster());
    intake =
        new Intake(
            deployment.cluster(),
            namespace.topic(Topic.CASCADES),
            namespace.scorerGroup(),
            outlet::flush);
  }

  @Override
  protected void step() {
    if (streams.state() == KafkaStreams.State.CREATED) {
      streams.start();
    }
    for (ConsumerRecord<String, byte[]> record : intake.poll(POLL)) {
      outlet.send(
          new ProducerRecord<>(namespace.topic(Topic.ALERTS), record.key(), record.value()));
    }
    intake.done();
  }

  @Override
  protected Health condition() {
    return streams.state() == KafkaStreams.State.RUNNING && intake.hasJoined()
        ? Health.READY
        : Health.waiting("the relay is joining its groups");
  }

  @Override
  protected void finish() {
    try (outlet;
        intake) {
      streams.close(Duration.ofSeconds(4));
    }
  }
}
