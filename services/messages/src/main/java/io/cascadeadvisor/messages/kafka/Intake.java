package io.cascadeadvisor.messages.kafka;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.RetriableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads a topic as a member of a consumer group, at least once: a record's offset is committed only
 * after its reader is {@link #done} with it and what it led to is safe. For one thread.
 */
public final class Intake implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Intake.class);
  private static final Duration COMMIT_INTERVAL = Duration.ofMillis(200);
  private static final Duration FINAL_COMMIT_TIMEOUT = Duration.ofSeconds(2);

  private final Consumer<String, byte[]> consumer;
  private final Runnable flushResults;
  private final Map<TopicPartition, OffsetAndMetadata> polled = new HashMap<>();
  private final Map<TopicPartition, OffsetAndMetadata> finished = new HashMap<>();
  private final Deque<Batch> inProgress = new ArrayDeque<>();
  private long commitDueNanos = System.nanoTime();
  private boolean dirty;
  private volatile boolean joined;
  private int handovers;

  /** Records that have been read, and whose work on another thread may still be going on. */
  private record Batch(Map<TopicPartition, OffsetAndMetadata> offsets, Future<?> otherWork) {}

  /**
   * Subscribes. The first poll joins the group.
   *
   * @param flushResults runs before each commit, and whenever the last waiting record is done. It
   *     returns once the finished records' results last
   */
  public Intake(Cluster cluster, String topic, String group, Runnable flushResults) {
    this.flushResults = flushResults;
    consumer = cluster.consumer(Map.of(ConsumerConfig.GROUP_ID_CONFIG, group));
    consumer.subscribe(List.of(topic), new RebalanceListener());
  }

  public ConsumerRecords<String, byte[]> poll(Duration wait) {
    ConsumerRecords<String, byte[]> records = consumer.poll(wait);
    polled.putAll(records.nextOffsets());
    return records;
  }

  /** Says that every record so far has been dealt with. It is cheap enough to call on each poll. */
  public void done() {
    doneAfter(CompletableFuture.completedFuture(null));
  }

  /** The same, but the records since the last call count as done only once other work is. */
  public void doneAfter(Future<?> otherWork) {
    if (!polled.isEmpty()) {
      inProgress.add(new Batch(new HashMap<>(polled), otherWork));
      polled.clear();
      if (lag() == 0) {
        flushResults.run();
      }
    }
    while (!inProgress.isEmpty() && inProgress.getFirst().otherWork().isDone()) {
      finished.putAll(inProgress.removeFirst().offsets());
      dirty = true;
    }
    if (dirty && System.nanoTime() - commitDueNanos >= 0) {
      flushResults.run();
      dirty = false;
      commitDueNanos = System.nanoTime() + COMMIT_INTERVAL.toNanos();
      consumer.commitAsync(Map.copyOf(finished), (offsets, failure) -> dirty |= failure != null);
    }
  }

  /** How many records wait in this member's partitions, as far as it knows. */
  public long lag() {
    return consumer.assignment().stream()
        .mapToLong(partition -> consumer.currentLag(partition).orElse(0))
        .sum();
  }

  /** Whether the group has given this member its share, even an empty one. Any thread may ask. */
  public boolean hasJoined() {
    return joined;
  }

  /** Changes whenever this member gives partitions up, whose later records it may never see. */
  public int handovers() {
    return handovers;
  }

  /** Leaves the group, which commits what is finished. */
  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(FINAL_COMMIT_TIMEOUT));
  }

  private final class RebalanceListener implements ConsumerRebalanceListener {
    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
      joined = true;
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
      try {
        flushResults.run();
        consumer.commitSync(finished, FINAL_COMMIT_TIMEOUT);
      } catch (CommitFailedException | RebalanceInProgressException | RetriableException e) {
        LOG.debug("The next owner will repeat a few records", e);
      } finally {
        onPartitionsLost(partitions);
      }
    }

    @Override
    public void onPartitionsLost(Collection<TopicPartition> partitions) {
      partitions.forEach(polled::remove);
      partitions.forEach(finished::remove);
      inProgress.forEach(batch -> partitions.forEach(batch.offsets()::remove));
      handovers++;
    }
  }
}
