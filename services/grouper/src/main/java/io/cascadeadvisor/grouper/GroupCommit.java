package io.cascadeadvisor.grouper;

import static org.apache.kafka.streams.processor.PunctuationType.WALL_CLOCK_TIME;

import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.api.ContextualFixedKeyProcessor;
import org.apache.kafka.streams.processor.api.FixedKeyProcessor;
import org.apache.kafka.streams.processor.api.FixedKeyRecord;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/**
 * Commits a lone event at once and others after a few milliseconds, but only when the whole of a
 * poll is processed. So a backlog shares one transaction.
 *
 * <p>A short commit interval can't do both. Kafka Streams looks at it between records, so a thread
 * that is short of processor time commits each record alone, which takes more of that time, and it
 * never catches up.
 *
 * <p>The consumer counts records in, and a {@link #counter} after each source counts them out. A
 * miscount, as after a rebalance, lasts one poll and at worst leaves the commit to the interval.
 */
public final class GroupCommit implements ConsumerInterceptor<byte[], byte[]> {
  /** Long enough for one more fetch, because the first after a commit was answered before it. */
  static final Duration WINDOW = Duration.ofMillis(5);

  /** After a pause this long, an event is unlikely to have company, and waits for none. */
  private static final Duration QUIET = Duration.ofMillis(100);

  /** A stream thread both polls and processes, and Kafka makes its interceptor by reflection. */
  private static final ThreadLocal<Group> GROUP = ThreadLocal.withInitial(Group::new);

  /** The records of a thread's open transaction, which all its tasks share. */
  private static final class Group {
    private int unprocessed;
    private long dueMs;
    private @Nullable Cancellable timer;

    void add(ProcessingContext task) {
      unprocessed--;
      if (timer == null) {
        long arrivalMs = task.currentSystemTimeMs();
        dueMs = arrivalMs + (arrivalMs - dueMs > QUIET.toMillis() ? 0 : WINDOW.toMillis());
        timer = task.schedule(WINDOW, WALL_CLOCK_TIME, nowMs -> commitIfDue(task, nowMs));
      }
      commitIfDue(task, task.currentSystemTimeMs());
    }

    private void commitIfDue(ProcessingContext task, long nowMs) {
      if (nowMs >= dueMs) {
        commitIfDrained(task);
      }
    }

    void commitIfDrained(ProcessingContext task) {
      if (unprocessed <= 0) {
        task.commit();
        reset();
      }
    }

    void reset() {
      if (timer != null) {
        timer.cancel();
        timer = null;
      }
    }
  }

  /** Passes records on, and sees that they are committed. */
  public static <K, V> FixedKeyProcessor<K, V, V> counter() {
    return new ContextualFixedKeyProcessor<>() {
      @Override
      public void process(FixedKeyRecord<K, V> record) {
        context().forward(record);
        GROUP.get().add(context());
      }

      @Override
      public void close() {
        GROUP.get().reset();
      }
    };
  }

  /** Commits a punctuator's output: now, or with the records that still wait. */
  static void whenDrained(ProcessingContext task) {
    GROUP.get().commitIfDrained(task);
  }

  @Override
  public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
    GROUP.get().unprocessed = records.count();
    return records;
  }

  @Override
  public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

  @Override
  public void configure(Map<String, ?> settings) {}

  @Override
  public void close() {}
}
