package io.cascadeadvisor.grouper;

import io.cascadeadvisor.grouper.internal.GrouperWatch;
import io.cascadeadvisor.grouper.internal.InputProgress;
import io.cascadeadvisor.messages.kafka.Namespace;
import io.cascadeadvisor.messages.kafka.Topic;
import io.cascadeadvisor.messages.kafka.TopicAdmin;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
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
 * outages -> validation ---------------------------> grouping -> cascades, feeds, operating-points
 *              |    '-> repartition by feed ---------^   '-> rejected
 *              '-> rejected
 * </pre>
 *
 * A producer may use any key or none, so an event that arrives in another partition than its feed's
 * state is repartitioned. That costs it a second transaction.
 *
 * <p>A task takes the record with the earliest timestamp first, and stamps outages as it reads
 * them. So what waits in the repartition topic, as after an upgrade, is never overtaken.
 */
final class GrouperTopology {
  static final String STORE = "feeds";

  /** Small segments let compaction keep a restore short. Confluent Cloud takes none smaller. */
  private static final Map<String, String> CHANGELOG =
      Map.of(TopicConfig.SEGMENT_BYTES_CONFIG, String.valueOf(TopicAdmin.MIN_SEGMENT_BYTES));

  final EmptyTransactions emptyTransactions = new EmptyTransactions();

  private final Namespace namespace;
  private final int partitions;
  private final GroupingProcessor.Shared shared;

  /** Prepares it for state of so many partitions. */
  GrouperTopology(
      Namespace namespace,
      int partitions,
      GrouperSettings settings,
      InputProgress progress,
      Retirements retirements,
      MeterRegistry registry) {
    this.namespace = namespace;
    this.partitions = partitions;
    FeedSummaries summaries = new FeedSummaries();
    GrouperMeters meters = new GrouperMeters(registry, settings.clock(), summaries);
    RecordFactory records = new RecordFactory(namespace, settings.clock(), meters);
    this.shared =
        new GroupingProcessor.Shared(settings, progress, retirements, records, meters, summaries);
  }

  TaskLayout layoutFor(int outagePartitions) {
    return outagePartitions <= partitions ? TaskLayout.DIRECT : TaskLayout.REPARTITIONED;
  }

  /** The topics that an outage makes the grouper write to. */
  List<String> outputs() {
    return List.of(
        namespace.topic(Topic.CASCADES), namespace.grouperGroup() + "-" + STORE + "-changelog");
  }

  Topology build(TaskLayout layout) {
    StreamsBuilder builder = new StreamsBuilder();
    builder.addStateStore(
        Stores.keyValueStoreBuilder(
                Stores.persistentKeyValueStore(STORE), Serdes.String(), Serdes.ByteArray())
            .withLoggingEnabled(CHANGELOG));

    // Records are stamped on arrival: a producer's timestamp may be absent, or years old.
    KStream<String, Checked> checked =
        builder.stream(
                namespace.topic(Topic.OUTAGES),
                Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())
                    .withTimestampExtractor(new WallclockTimestampExtractor())
                    .withName("outages"))
            .processValues(GroupCommit::counter, Named.as("count-outages"))
            .process(() -> validation(layout), Named.as("gate"));
    publish(only(Checked.Refused.class, checked).mapValues(Checked.Refused::rejection), "refusals");

    KStream<String, Checked.Local> events =
        only(Checked.Remote.class, checked)
            .mapValues(Checked.Remote::sent)
            .process(emptyTransactions::sender, Named.as("warm-up"))
            .repartition(
                Repartitioned.with(Serdes.String(), Serdes.ByteArray())
                    .withName(GrouperWatch.REPARTITION)
                    .withStreamPartitioner(new FeedPartitioner())
                    .withNumberOfPartitions(partitions))
            .processValues(GroupCommit::counter, Named.as("count-events"))
            .filterNot((feed, sent) -> EmptyTransactions.isEmpty(sent))
            .mapValues(Checked.Local::of);
    if (layout == TaskLayout.DIRECT) {
      events = events.merge(only(Checked.Local.class, checked));
    }
    publish(
        events.process(() -> new GroupingProcessor(shared), Named.as("track"), STORE), "updates");
    return builder.build();
  }

  private ValidationProcessor validation(TaskLayout layout) {
    return new ValidationProcessor(
        shared.settings().clock(),
        shared.records(),
        (feed, partition) ->
            layout == TaskLayout.DIRECT
                && FeedPartitioner.partitionOf(feed, partitions) == partition);
  }

  private static <T extends Checked> KStream<String, T> only(
      Class<T> kind, KStream<String, Checked> stream) {
    return stream.filter((feed, value) -> kind.isInstance(value)).mapValues(kind::cast);
  }

  private void publish(KStream<String, TopicValue> stream, String name) {
    stream.to(
        (key, value, context) -> namespace.topic(value.topic()),
        Produced.with(Serdes.String(), TopicValue.SERDE).withName(name));
  }
}
