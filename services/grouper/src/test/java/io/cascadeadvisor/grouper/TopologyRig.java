package io.cascadeadvisor.grouper;

import static io.cascadeadvisor.core.Outages.minute;

import io.cascadeadvisor.core.Envelope;
import io.cascadeadvisor.core.Event;
import io.cascadeadvisor.core.EventJson;
import io.cascadeadvisor.core.GroupingRule;
import io.cascadeadvisor.core.ManualClock;
import io.cascadeadvisor.grouper.internal.InputProgress;
import io.cascadeadvisor.messages.CascadeUpdate;
import io.cascadeadvisor.messages.Message;
import io.cascadeadvisor.messages.kafka.Cluster;
import io.cascadeadvisor.messages.kafka.Namespace;
import io.cascadeadvisor.messages.kafka.Topic;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueStore;

/** The real topology and its real store, with a clock in the test's hands. */
final class TopologyRig implements InputProgress, AutoCloseable {
  private static final Namespace NAMESPACE = new Namespace("test");

  final ManualClock clock = new ManualClock(minute(100_000));
  final MeterRegistry registry = new SimpleMeterRegistry();
  GroupingRule rule = GroupingRule.STANDARD;
  boolean reassessing;
  boolean ordered = true;
  final Set<String> retired = new HashSet<>();

  /** When the grouper fell behind its input; null while it keeps up. */
  Instant behindSince;

  private final TopologyTestDriver driver;
  private final TestInputTopic<byte[], byte[]> outages;

  TopologyRig(Path folder) {
    GrouperSettings settings =
        new GrouperSettings(grid -> rule, Duration.ofHours(1), folder, null, 0, clock)
            .reassessing(grid -> reassessing);
    Properties properties = new Properties();
    properties.putAll(
        Grouper.configuration(new Cluster("127.0.0.1:1", Map.of()), NAMESPACE, settings));
    // The driver flushes RocksDB after every record under exactly-once, which only costs time here.
    properties.remove("processing.guarantee");
    driver =
        new TopologyTestDriver(
            new GrouperTopology(
                    NAMESPACE,
                    1,
                    settings,
                    this,
                    (feed, heard) -> retired.contains(feed.grid()),
                    registry)
                .build(TaskLayout.DIRECT),
            properties);
    outages =
        driver.createInputTopic(
            NAMESPACE.topic(Topic.OUTAGES), new ByteArraySerializer(), new ByteArraySerializer());
  }

  void send(Event... events) {
    List.of(events).forEach(event -> send(Envelope.live(event)));
  }

  void send(Envelope envelope) {
    sendBytes(EventJson.format(envelope));
  }

  void sendBytes(byte[] value) {
    outages.pipeInput(value);
  }

  void pass(Duration time) {
    clock.advance(time);
    driver.advanceWallClockTime(time);
  }

  List<CascadeUpdate> updates() {
    return read(Topic.CASCADES, CascadeUpdate.class);
  }

  <T extends Message> List<T> read(Topic topic, Class<T> type) {
    return driver
        .createOutputTopic(
            NAMESPACE.topic(topic), new ByteArrayDeserializer(), new ByteArrayDeserializer())
        .readValuesToList()
        .stream()
        .filter(Objects::nonNull)
        .map(value -> Message.read(value, type))
        .toList();
  }

  KeyValueStore<String, byte[]> store() {
    return driver.getKeyValueStore(GrouperTopology.STORE);
  }

  @Override
  public Instant caughtUpTo() {
    return behindSince == null ? clock.instant() : behindSince;
  }

  @Override
  public boolean isOrdered() {
    return ordered;
  }

  @Override
  public void close() {
    driver.close();
  }
}
