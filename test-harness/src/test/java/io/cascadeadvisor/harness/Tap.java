package io.cascadeadvisor.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.cascadeadvisor.messages.Message;
import io.cascadeadvisor.messages.kafka.Cluster;
import io.cascadeadvisor.messages.kafka.Namespace;
import io.cascadeadvisor.messages.kafka.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** Collects a topic from its beginning, and holds every record to its schema and its headers. */
public final class Tap<T extends Message> implements AutoCloseable {
  private final Consumer<String, byte[]> consumer;
  private final Topic topic;
  private final Class<T> type;
  private final List<T> messages = new ArrayList<>();

  public Tap(Cluster cluster, Namespace namespace, Topic topic, Class<T> type) {
    this.topic = topic;
    this.type = type;
    consumer = cluster.consumer(Map.of());
    consumer.assign(
        consumer.partitionsFor(namespace.topic(topic)).stream()
            .map(info -> new TopicPartition(info.topic(), info.partition()))
            .toList());
  }

  /** Reads until everything so far passes the test, and returns it. */
  public List<T> until(Predicate<List<T>> enough) {
    long deadline = System.nanoTime() + AdvisorProcess.PATIENCE.toNanos();
    while (!enough.test(messages)) {
      if (System.nanoTime() - deadline > 0) {
        throw new AssertionError(topic + " never held what was awaited, only " + messages);
      }
      consumer.poll(Duration.ofMillis(50)).forEach(this::take);
    }
    return List.copyOf(messages);
  }

  /** Reads until a message passes the test, and returns the first that does. */
  public T first(Predicate<T> wanted) {
    return until(all -> all.stream().anyMatch(wanted)).stream()
        .filter(wanted)
        .findFirst()
        .orElseThrow();
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }

  private void take(ConsumerRecord<String, byte[]> record) {
    if (record.value() == null) {
      return;
    }
    assertThat(Schemas.faults(topic, new String(record.value(), UTF_8))).isEmpty();
    T message = Message.read(record.value(), type);
    assertThat(record.key()).isEqualTo(message.key());
    assertThat(record.headers().lastHeader("ce_id").value())
        .asString(UTF_8)
        .isEqualTo(message.id());
    assertThat(record.headers())
        .extracting(header -> header.key())
        .containsExactly(
            "ce_specversion", "ce_id", "ce_source", "ce_type", "ce_time", "content-type");
    messages.add(message);
  }
}
