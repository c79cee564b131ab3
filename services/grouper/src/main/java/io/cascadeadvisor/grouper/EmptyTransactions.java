package io.cascadeadvisor.grouper;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Warms the way through Kafka with transactions that carry no event. Each writes an empty record to
 * the repartition topic, where the grouper that reads it passes it over.
 */
final class EmptyTransactions {
  private static final Duration APART = Duration.ofMillis(1);

  private final AtomicInteger owed = new AtomicInteger();
  private final AtomicInteger senders = new AtomicInteger();

  /** Asks for so many, from the tasks that start after this. */
  void request(int transactions) {
    owed.set(transactions);
  }

  /** A grouper that is only a standby has no task to send them. */
  boolean arePending() {
    return owed.get() > 0 && senders.get() > 0;
  }

  static boolean isEmpty(byte[] repartitioned) {
    return repartitioned.length == 0;
  }

  /** Passes records on, and adds the empty ones that are owed. */
  Processor<String, byte[], String, byte[]> sender() {
    return new Sender();
  }

  private final class Sender extends ContextualProcessor<String, byte[], String, byte[]> {
    private @Nullable Cancellable timer;

    @Override
    public void init(ProcessorContext<String, byte[]> context) {
      super.init(context);
      senders.incrementAndGet();
      timer = context.schedule(APART, PunctuationType.WALL_CLOCK_TIME, this::send);
    }

    @Override
    public void process(Record<String, byte[]> record) {
      context().forward(record);
    }

    private void send(long timestamp) {
      int left = owed.getAndUpdate(count -> Math.max(0, count - 1));
      if (left > 0) {
        context().forward(new Record<>(String.valueOf(left), new byte[0], timestamp));
        GroupCommit.whenDrained(context());
      } else {
        stop();
      }
    }

    private void stop() {
      if (timer != null) {
        timer.cancel();
        timer = null;
        senders.decrementAndGet();
      }
    }

    @Override
    public void close() {
      stop();
    }
  }
}
