package io.cascadeadvisor.grouper;

import io.cascadeadvisor.grouper.internal.GrouperWatch;
import io.cascadeadvisor.messages.internal.Rehearsal;
import io.cascadeadvisor.messages.kafka.Cluster;
import io.cascadeadvisor.messages.kafka.Namespace;
import io.cascadeadvisor.messages.kafka.Topic;
import io.cascadeadvisor.messages.kafka.TopicAdmin;
import io.cascadeadvisor.messages.kafka.Worker;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;

/** Runs the topology that groups the outages topic into the cascades topic, exactly once. */
public final class Grouper implements Worker {
  /** Enough for the JVM to compile the code that each transaction runs once. */
  private static final int WARM_UP_TRANSACTIONS = 200;

  private final Namespace namespace;
  private final GrouperTopology topology;
  private final StreamsRunner runner;
  private final List<Worker> parts;

  /** Prepares a grouper for a namespace whose topics exist. */
  public Grouper(
      Cluster cluster, Namespace namespace, GrouperSettings settings, MeterRegistry registry) {
    this.namespace = namespace;
    int outagePartitions;
    int partitions;
    try (TopicAdmin topics = new TopicAdmin(cluster)) {
      outagePartitions = topics.partitions(namespace.topic(Topic.OUTAGES)).orElse(1);
      partitions = partitions(topics, namespace, outagePartitions);
    }
    FeedListing listing = new FeedListing(cluster, namespace, settings.clock());
    GrouperWatch watch = new GrouperWatch(cluster, namespace, settings.clock(), outagePartitions);
    topology = new GrouperTopology(namespace, partitions, settings, watch, listing, registry);
    Map<String, Object> configuration = configuration(cluster, namespace, settings);
    runner = new StreamsRunner(topology, new StreamsConfig(configuration), watch, settings.clock());
    Gauge.builder("advisor.grouper.lag", runner::lag)
        .description("Records that wait for this grouper")
        .register(registry);
    Duration transactionTimeout =
        Duration.ofMillis(
            Long.parseLong(
                String.valueOf(configuration.get(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG))
                    .strip()));
    parts =
        List.of(
            runner,
            watch,
            listing,
            new AbandonedTransactions(cluster, namespace, transactionTimeout));
  }

  /**
   * The Kafka Streams settings. Readers see an update only once its transaction commits. {@link
   * GroupCommit} says when, and the commit interval only bounds a transaction's length.
   */
  public static Map<String, Object> configuration(
      Cluster cluster, Namespace namespace, GrouperSettings settings) {
    Map<String, Object> defaults = new HashMap<>();
    defaults.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 2_000);
    defaults.put(StreamsConfig.POLL_MS_CONFIG, GroupCommit.WINDOW.toMillis());
    defaults.put(StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG, 0);
    // A killed grouper's open transaction holds every reader up until it times out.
    defaults.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, 5_000);
    // A transaction that follows hard on the last is told to try again, by default after 100 ms.
    defaults.put(ProducerConfig.RETRY_BACKOFF_MS_CONFIG, 10);
    defaults.putAll(Cluster.promptProducer());
    // Nobody reads a record before its commit, which sends whatever waits.
    defaults.put(ProducerConfig.LINGER_MS_CONFIG, 100);
    defaults.putAll(Cluster.promptConsumer());

    Map<String, Object> configuration = cluster.settings(defaults);
    configuration.put(StreamsConfig.APPLICATION_ID_CONFIG, namespace.grouperGroup());
    configuration.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
    configuration.put(StreamsConfig.STATE_DIR_CONFIG, settings.stateFolder().toString());
    configuration.put(StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG, settings.standbys());
    configuration.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    String interceptors = ConsumerConfig.INTERCEPTOR_CLASSES_CONFIG;
    configuration.merge(
        StreamsConfig.mainConsumerPrefix(interceptors),
        GroupCommit.class.getName(),
        (users, own) -> users + "," + own);
    if (settings.instanceId() != null) {
      configuration.put(
          StreamsConfig.mainConsumerPrefix(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG),
          settings.instanceId());
    }
    return configuration;
  }

  /** State is tied to its partition, so the count is fixed by the first start. */
  private static int partitions(TopicAdmin topics, Namespace namespace, int outagePartitions) {
    return topics
        .partitions(GrouperWatch.repartitionTopic(namespace))
        .orElseGet(
            () ->
                Math.max(
                    outagePartitions,
                    topics.partitions(namespace.topic(Topic.CASCADES)).orElse(1)));
  }

  /** Has it warm up before it reports ready, and keep warm. Call this before the start. */
  public void warmUp() {
    topology.emptyTransactions.request(WARM_UP_TRANSACTIONS);
    runner.rehearse(new Rehearsal(List::of, events -> DryGrouping.run(namespace, events)));
  }

  @Override
  public String name() {
    return "grouper";
  }

  @Override
  public void start() {
    parts.forEach(Worker::start);
  }

  /** That of its worst part, and of the runner if all are well. */
  @Override
  public Health health() {
    return parts.stream()
        .map(Worker::health)
        .max(Comparator.comparing(Health::state))
        .orElseThrow();
  }

  @Override
  public void close() {
    parts.forEach(Worker::close);
  }
}
