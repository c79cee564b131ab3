package io.cascadeadvisor.grouper;

import java.util.Locale;

/** How the topology falls into tasks. All the groupers of a namespace must agree on it. */
enum TaskLayout {
  /**
   * Task N reads partition N of the outages topic and holds partition N of the state, so an event
   * that arrives in its feed's partition is grouped in the transaction that reads it.
   */
  DIRECT(0),

  /**
   * Some tasks read the outages topic and others hold the state, so every event is repartitioned.
   * Kafka Streams wants a partition of the changelog for each task that could hold state, which
   * leaves only this for an outages topic that has outgrown the state.
   */
  REPARTITIONED(1);

  /** The number of the sub-topology that holds the state, with which its tasks' folders begin. */
  final int statefulSubtopology;

  TaskLayout(int statefulSubtopology) {
    this.statefulSubtopology = statefulSubtopology;
  }

  /** Its name in the consumer group. That of release 0.1.0 is Kafka Streams' own, "stream". */
  String protocol() {
    return "stream-" + name().toLowerCase(Locale.ROOT);
  }
}
