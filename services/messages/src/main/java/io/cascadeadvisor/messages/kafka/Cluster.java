package io.cascadeadvisor.messages.kafka;

import io.cascadeadvisor.core.InputException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/**
 * A Kafka cluster, and the one place where its clients are configured. The user's settings override
 * those chosen for speed, and never those that keep records from being lost.
 */
public final class Cluster {
  /** The shortest that brokers allow by default: how long a dead member holds up its group. */
  private static final int SESSION_TIMEOUT_MS = 6_000;

  private final String address;
  private final Map<String, String> userSettings;

  /**
   * Names a cluster without connecting to it.
   *
   * @param address {@code HOST:PORT}, or several with commas
   * @param userSettings client settings such as TLS and SASL, which may hold secrets
   */
  public Cluster(String address, Map<String, String> userSettings) {
    this.address = address;
    this.userSettings = Map.copyOf(userSettings);
  }

  public String address() {
    return address;
  }

  /** The settings of any client: the given defaults, under the user's. */
  public Map<String, Object> settings(Map<String, ?> defaults) {
    Map<String, Object> settings = new HashMap<>(defaults);
    settings.putIfAbsent(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, false);
    settings.putAll(userSettings);
    settings.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, address);
    return settings;
  }

  /** Producer settings, shared with the grouper: no waiting, and large batches under load. */
  public static Map<String, Object> promptProducer() {
    return Map.of(
        ProducerConfig.LINGER_MS_CONFIG,
        0,
        ProducerConfig.COMPRESSION_TYPE_CONFIG,
        "lz4",
        ProducerConfig.BATCH_SIZE_CONFIG,
        128 * 1024,
        // Outages are hours apart, and the next should not have to look its topic up again.
        ProducerConfig.METADATA_MAX_IDLE_CONFIG,
        Duration.ofDays(365).toMillis());
  }

  /** Consumer settings for a quick takeover, shared with the grouper. */
  public static Map<String, Object> promptConsumer() {
    return Map.of(
        ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG,
        SESSION_TIMEOUT_MS,
        ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG,
        SESSION_TIMEOUT_MS / 12);
  }

  public Admin admin() {
    return open(() -> Admin.create(settings(Map.of())));
  }

  /** A producer that keeps order, writes each record once and waits for every replica. */
  public Producer<String, byte[]> producer(Map<String, ?> extra) {
    Map<String, Object> settings = settings(promptProducer());
    settings.put(ProducerConfig.ACKS_CONFIG, "all");
    settings.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
    settings.putAll(extra);
    return open(
        () -> new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer()));
  }

  /**
   * A consumer that sees only committed records, starts at the oldest and commits nothing unasked.
   */
  public Consumer<String, byte[]> consumer(Map<String, ?> extra) {
    Map<String, Object> settings = settings(promptConsumer());
    settings.remove(ConsumerConfig.GROUP_ID_CONFIG);
    settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    settings.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
    settings.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    settings.putAll(extra);
    return open(
        () -> new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer()));
  }

  /** Explains a failure to use the cluster by its first cause, which is the one that says why. */
  public InputException unusable(Throwable failure) {
    return unusable(failure, Diagnosis.of(failure));
  }

  InputException unusable(Throwable failure, @Nullable Diagnosis known) {
    Diagnosis diagnosis = known != null ? known : unknown(failure);
    return new InputException(
        "Cannot use Kafka at %s: %s. %s"
            .formatted(address, withoutSecrets(diagnosis.cause()), diagnosis.cure()),
        failure);
  }

  private static Diagnosis unknown(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() instanceof KafkaException deeper) {
      cause = deeper;
    }
    return new Diagnosis(
        Diagnosis.clause(cause), "Check the address, and TLS and SASL in the client properties.");
  }

  private String withoutSecrets(String message) {
    String safe = message;
    for (Map.Entry<String, String> setting : userSettings.entrySet()) {
      if (setting.getKey().matches(".*(password|secret|jaas).*") && !setting.getValue().isEmpty()) {
        safe = safe.replace(setting.getValue(), "[hidden]");
      }
    }
    return safe;
  }

  private <T> T open(Supplier<T> client) {
    try {
      return client.get();
    } catch (KafkaException e) {
      throw unusable(e);
    }
  }
}
