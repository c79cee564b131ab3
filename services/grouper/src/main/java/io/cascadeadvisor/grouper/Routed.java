package io.cascadeadvisor.grouper;

import io.cascadeadvisor.messages.kafka.Topic;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.jspecify.annotations.Nullable;

/** A record's value with the topic that it belongs to. A null value deletes its key. */
@SuppressWarnings("ArrayRecordComponent") // Passed from a processor to a sink, and never compared.
record Routed(Topic topic, byte @Nullable [] value) {
  /** For sinks, which only write. */
  static final Serde<Routed> SERDE =
      Serdes.serdeFrom(
          (topic, routed) -> routed.value(),
          (topic, value) -> {
            throw new UnsupportedOperationException("routed values are never read back");
          });
}
