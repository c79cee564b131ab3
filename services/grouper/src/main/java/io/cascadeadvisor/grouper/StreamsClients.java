package io.cascadeadvisor.grouper;

import io.cascadeadvisor.grouper.internal.LayoutAssignor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.jspecify.annotations.Nullable;

/** Makes the clients of one Kafka Streams instance, whose settings cannot name an assignor. */
final class StreamsClients implements KafkaClientSupplier {
  private final TaskLayout layout;
  private volatile @Nullable Producer<byte[], byte[]> producer;

  StreamsClients(TaskLayout layout) {
    this.layout = layout;
  }

  /** Has the producer learn where these topics are, so that its first record need not wait. */
  void lookUp(List<String> topics) {
    Producer<byte[], byte[]> latest = producer;
    if (latest != null) {
      topics.forEach(latest::partitionsFor);
    }
  }

  @Override
  public Admin getAdmin(Map<String, Object> settings) {
    return Admin.create(settings);
  }

  @Override
  public Producer<byte[], byte[]> getProducer(Map<String, Object> settings) {
    Producer<byte[], byte[]> made =
        new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
    producer = made;
    return made;
  }

  @Override
  public Consumer<byte[], byte[]> getConsumer(Map<String, Object> settings) {
    Map<String, Object> named = new HashMap<>(settings);
    named.put(ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG, LayoutAssignor.class.getName());
    named.put(LayoutAssignor.NAME_CONFIG, layout.protocol());
    return consumer(named);
  }

  @Override
  public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> settings) {
    return consumer(settings);
  }

  @Override
  public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> settings) {
    return consumer(settings);
  }

  private static Consumer<byte[], byte[]> consumer(Map<String, Object> settings) {
    return new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
  }
}
