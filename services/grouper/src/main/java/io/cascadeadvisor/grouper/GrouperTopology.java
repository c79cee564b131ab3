package io.cascadeadvisor.grouper;

import io.cascadeadvisor.messages.kafka.Namespace;
import io.cascadeadvisor.messages.kafka.Topic;
import java.util.Map;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.WallclockTimestampExtractor;
import org.apache.kafka.streams.state.Stores;

/**
 * The grouper's topology, apart from what runs it.
 *
 * <pre>
 * outages -> gate -> (repartition by feed) -> track -> cascades, feeds, operating-points
 *              '-> rejected                     '-> rejected
 * </pre>
 *
 * A producer may use any key or none, so events are repartitioned before they meet any state. They
 * travel as the bytes that were sent, which keeps a bad record data rather than a crash, and lets a
 * late one be rejected verbatim.
 */
final class GrouperTopology {
  static final String STORE = "feeds";
  private static final String REPARTITION = "by-feed";

  /** Small segments let compaction keep the changelog, and so a restore, short. */
  private static final Map<String, String> CHANGELOG =
      Map.of(TopicConfig.SEGMENT_BYTES_CONFIG, String.valueOf(16 << 20));

  private GrouperTopology() {}

  static String repartitionTopic(Namespace namespace) {
    return namespace.grouperGroup() + "-" + REPARTITION + "-repartition";
  }

  static Topology build(
      Namespace namespace, int partitions, GrouperSettings settings, GrouperMeters meters) {
    StreamsBuilder builder = new StreamsBuilder();
    builder.addStateStore(
        Stores.keyValueStoreBuilder(
                Stores.persistentKeyValueStore(STORE), Serdes.String(), Serdes.ByteArray())
            .withLoggingEnabled(CHANGELOG));
    Outbox outbox = new Outbox(namespace, settings.clock(), meters);

    // Records are stamped on arrival: a producer's timestamp may be absent, or years old.
    KStream<String, Routed> gated =
        builder.stream(
                namespace.topic(Topic.OUTAGES),
                Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())
                    .withTimestampExtractor(new WallclockTimestampExtractor())
                    .withName("outages"))
            .processValues(GroupCommit::counter, Named.as("count-outages"))
            .process(() -> new Gate(settings.clock(), outbox), Named.as("gate"));
    publish(
        gated.filter((key, routed) -> routed.topic() == Topic.REJECTED, Named.as("refused")),
        namespace,
        "refusals");

    KStream<String, Routed> tracked =
        gated
            .filter((key, routed) -> routed.topic() == Topic.OUTAGES, Named.as("admitted"))
            .mapValues(Routed::value, Named.as("events"))
            .repartition(
                Repartitioned.with(Serdes.String(), Serdes.ByteArray())
                    .withName(REPARTITION)
                    .withNumberOfPartitions(partitions))
            .processValues(GroupCommit::counter, Named.as("count-events"))
            .process(() -> new Tracking(settings, outbox, meters), Named.as("track"), STORE);
    publish(tracked, namespace, "updates");
    return builder.build();
  }

  private static void publish(KStream<String, Routed> stream, Namespace namespace, String name) {
    stream.to(
        (key, routed, context) -> namespace.topic(routed.topic()),
        Produced.with(Serdes.String(), Routed.SERDE).withName(name));
  }
}
