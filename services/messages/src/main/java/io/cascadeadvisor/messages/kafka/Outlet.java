package io.cascadeadvisor.messages.kafka;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** A producer that outwaits any outage of Kafka, and lets no refusal pass unnoticed. */
public final class Outlet implements AutoCloseable {
  private final Producer<String, byte[]> producer;
  private volatile @Nullable Exception refusal;

  /** One that sends each record at once. */
  public Outlet(Cluster cluster) {
    this(cluster, Map.of());
  }

  private Outlet(Cluster cluster, Map<String, Object> extra) {
    Map<String, Object> settings = new HashMap<>(extra);
    settings.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, Integer.MAX_VALUE);
    settings.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, Integer.MAX_VALUE);
    producer = cluster.producer(settings);
  }

  /**
   * One whose records wait a few milliseconds for others, or until a {@link #flush}. A request
   * costs Kafka far more than a record does.
   */
  public static Outlet batching(Cluster cluster) {
    return new Outlet(cluster, Map.of(ProducerConfig.LINGER_MS_CONFIG, 10));
  }

  /** Learns where a topic is, so that its first record need not wait for that. */
  public void lookUp(String topic) {
    producer.partitionsFor(topic);
  }

  public void send(ProducerRecord<String, byte[]> record) {
    send(record, () -> {});
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback hears the same.
  public void send(ProducerRecord<String, byte[]> record, Runnable acknowledged) {
    producer.send(
        record,
        (place, failure) -> {
          if (failure == null) {
            acknowledged.run();
          } else {
            refusal = failure;
          }
        });
  }

  /** Returns once Kafka has everything that was sent, or throws. */
  public void flush() {
    producer.flush();
    Exception cause = refusal;
    if (cause != null) {
      throw new IllegalStateException("Kafka refused a record", cause);
    }
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
  }
}
