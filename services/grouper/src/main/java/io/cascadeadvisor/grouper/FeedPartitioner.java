package io.cascadeadvisor.grouper;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.processor.StreamPartitioner;

/** Places a feed's state: where Kafka's Java producer would put a record with the feed's key. */
final class FeedPartitioner implements StreamPartitioner<String, byte[]> {
  static int partitionOf(String feedKey, int partitions) {
    return Utils.toPositive(Utils.murmur2(feedKey.getBytes(UTF_8))) % partitions;
  }

  @Override
  public Optional<Set<Integer>> partitions(String topic, String key, byte[] value, int partitions) {
    return Optional.of(Set.of(partitionOf(key, partitions)));
  }
}
