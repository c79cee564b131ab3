package io.cascadeadvisor.messages.kafka;

import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** A producer that outwaits any outage of Kafka, and lets no refusal pass unnoticed. */
public final class Outlet implements AutoCloseable {
  private final Producer<String, byte[]> producer;
  private volatile @Nullable Exception refusal;

  public Outlet(Cluster cluster) {
    producer =
        cluster.producer(
            Map.of(
                ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, Integer.MAX_VALUE,
                ProducerConfig.MAX_BLOCK_MS_CONFIG, Integer.MAX_VALUE));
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
