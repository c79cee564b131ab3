package io.cascadeadvisor.harness.faults;

import static io.cascadeadvisor.core.Outages.minute;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.cascadeadvisor.cli.runtime.Folder;
import io.cascadeadvisor.core.Envelope;
import io.cascadeadvisor.core.EventJson;
import io.cascadeadvisor.core.GroupingRule;
import io.cascadeadvisor.core.Line;
import io.cascadeadvisor.core.Outage;
import io.cascadeadvisor.grouper.Grouper;
import io.cascadeadvisor.grouper.GrouperSettings;
import io.cascadeadvisor.grouper.internal.GrouperWatch;
import io.cascadeadvisor.harness.AdvisorProcess;
import io.cascadeadvisor.harness.Rig;
import io.cascadeadvisor.harness.SharedBroker;
import io.cascadeadvisor.harness.Tap;
import io.cascadeadvisor.messages.CascadeUpdate;
import io.cascadeadvisor.messages.kafka.Cluster;
import io.cascadeadvisor.messages.kafka.Namespace;
import io.cascadeadvisor.messages.kafka.Outlet;
import io.cascadeadvisor.messages.kafka.Topic;
import io.cascadeadvisor.messages.kafka.TopicAdmin;
import io.cascadeadvisor.messages.kafka.Worker;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Which events skip the repartition topic, and that no change of task layout costs one. */
class TaskLayoutIT {
  private static final List<String> GRIDS = List.of("north", "south", "east", "west", "coast");

  private final Cluster cluster = SharedBroker.cluster();
  @AutoClose private final Rig rig = new Rig();
  private final Namespace namespace = rig.namespace();
  private final String outages = namespace.topic(Topic.OUTAGES);
  private final String repartition = GrouperWatch.repartitionTopic(namespace);
  private final Admin admin = rig.own(cluster.admin());
  private final Outlet outlet = rig.own(new Outlet(cluster));
  private final Tap<CascadeUpdate> updates = rig.tap(Topic.CASCADES, CascadeUpdate.class);

  @Test
  void eventsKeyedByGridSkipTheRepartitionAndOthersFindTheirState() throws Exception {
    growOutages(3);
    start();
    GRIDS.forEach(grid -> outlet.send(new ProducerRecord<>(outages, grid, trip(grid, 0))));
    awaitSizes(1);
    assertThat(repartitioned()).isZero();

    for (int partition = 0; partition < 3; partition++) {
      sendToEachGrid(partition, 1 + partition);
    }
    awaitSizes(4);
    assertThat(repartitioned()).isPositive();
  }

  @Test
  void cascadesCarryOnWhenTheOutagesTopicOutgrowsTheState() throws Exception {
    Grouper grouper = start();
    sendToEachGrid(0, 0);
    awaitSizes(1);
    assertThat(repartitioned()).isZero();

    growOutages(2);
    sendToEachGrid(1, 1);
    sendToEachGrid(0, 2);

    awaitSizes(3);
    assertThat(updates.until(all -> true)).hasSize(3 * GRIDS.size());
    awaitHealth(grouper, "running");
  }

  @Test
  void whatAnOlderGrouperLeftInTheRepartitionTopicIsNotOvertaken() throws Exception {
    int left = 1_500;
    admin.createTopics(List.of(new NewTopic(repartition, 1, (short) 1))).all().get();
    // Cascades of one trip each, of which any that came second would be late.
    for (int trip = left; trip < left + 10; trip++) {
      outlet.send(new ProducerRecord<>(outages, trip("north", 100 * trip)));
    }
    for (int trip = 0; trip < left; trip++) {
      var record = new ProducerRecord<>(repartition, "north", trip("north", 100 * trip));
      record.headers().add("source", new byte[Integer.BYTES + Long.BYTES]);
      outlet.send(record);
    }
    outlet.flush();

    start();

    String last = String.valueOf(100 * (left + 9));
    updates.first(update -> last.equals(update.trigger()));
    assertThat(
            updates.until(all -> true).stream()
                .map(CascadeUpdate::trigger)
                .filter(id -> id != null))
        .isEqualTo(IntStream.range(0, left + 10).mapToObj(trip -> "" + 100 * trip).toList());
  }

  @Test
  void aGrouperStandsByWhileOneOfTheFirstReleaseHoldsTheGroup() {
    StreamsBuilder builder = new StreamsBuilder();
    builder.stream(outages, Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()))
        .foreach((key, value) -> {});
    var configuration = new StreamsConfig(Grouper.configuration(cluster, namespace, settings()));
    Grouper grouper;
    try (KafkaStreams older = new KafkaStreams(builder.build(), configuration)) {
      older.start();
      await()
          .atMost(AdvisorProcess.PATIENCE)
          .until(older::state, KafkaStreams.State.RUNNING::equals);

      grouper = start();

      awaitHealth(grouper, "standing by until the older groupers have stopped");
      assertThat(older.state()).isEqualTo(KafkaStreams.State.RUNNING);
    }
    sendToEachGrid(0, 0);
    awaitSizes(1);
    awaitHealth(grouper, "running");
  }

  private Grouper start() {
    Grouper grouper =
        rig.own(new Grouper(cluster, namespace, settings(), new SimpleMeterRegistry()));
    grouper.start();
    return grouper;
  }

  private GrouperSettings settings() {
    return GrouperSettings.temporary(
        grid -> GroupingRule.STANDARD, rig.own(Folder.temporary()).path(), Clock.systemUTC());
  }

  private static void awaitHealth(Grouper grouper, String detail) {
    await()
        .atMost(AdvisorProcess.PATIENCE)
        .until(grouper::health, new Worker.Health(Worker.State.READY, detail)::equals);
  }

  private void growOutages(int partitions) throws Exception {
    admin.createPartitions(Map.of(outages, NewPartitions.increaseTo(partitions))).all().get();
    try (TopicAdmin topics = new TopicAdmin(cluster)) {
      await()
          .atMost(AdvisorProcess.PATIENCE)
          .ignoreExceptions()
          .until(() -> topics.ends(outages).size() == partitions);
    }
  }

  private void sendToEachGrid(int partition, int minute) {
    GRIDS.forEach(
        grid -> outlet.send(new ProducerRecord<>(outages, partition, null, trip(grid, minute))));
    outlet.flush();
  }

  private void awaitSizes(int size) {
    for (String grid : GRIDS) {
      updates.first(
          update ->
              update.cascade().equals(grid + "-0")
                  && update.toSituation().cascade().size() == size);
    }
  }

  private long repartitioned() {
    try (TopicAdmin topics = new TopicAdmin(cluster)) {
      return topics.ends(repartition).values().stream().mapToLong(end -> end).sum();
    }
  }

  private static byte[] trip(String grid, int minute) {
    Line line = Line.named("L" + minute % 7);
    return EventJson.format(
        Envelope.live(
            new Outage("" + minute, grid, line, minute(minute), Outage.Kind.AUTOMATIC, null)));
  }
}
