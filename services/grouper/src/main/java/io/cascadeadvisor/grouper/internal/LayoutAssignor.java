package io.cascadeadvisor.grouper.internal;

import java.util.Map;
import org.apache.kafka.streams.processor.internals.StreamsPartitionAssignor;

/**
 * Kafka Streams' assignor under the name of a task layout. A broker admits to a group only members
 * whose assignors share a name. Without that, two groupers whose layouts differ could each take a
 * different task for the owner of the same state.
 */
public final class LayoutAssignor extends StreamsPartitionAssignor {
  /** The consumer setting that holds the name. */
  public static final String NAME_CONFIG = "advisor.task.layout";

  private String name = "";

  @Override
  public void configure(Map<String, ?> settings) {
    super.configure(settings);
    name = String.valueOf(settings.get(NAME_CONFIG));
  }

  @Override
  public String name() {
    return name;
  }
}
