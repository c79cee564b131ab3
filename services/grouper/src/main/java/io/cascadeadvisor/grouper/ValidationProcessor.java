package io.cascadeadvisor.grouper;

import io.cascadeadvisor.core.Envelope;
import io.cascadeadvisor.core.EventJson;
import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.messages.Feed;
import io.cascadeadvisor.messages.Rejection;
import io.cascadeadvisor.messages.Rejection.Reason;
import java.nio.ByteBuffer;
import java.time.Clock;
import java.util.function.BiPredicate;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/** Rejects what can be judged without state, and keys the rest by feed. */
final class ValidationProcessor extends ContextualProcessor<byte[], byte[], String, Checked> {
  private static final String SOURCE_HEADER = "source";
  private static final String KEYED_HEADER = "keyed";

  private final Clock clock;
  private final RecordFactory records;
  private final BiPredicate<String, Integer> isLocal;

  /** The test says whether the task that reads a partition holds the state of a feed's key. */
  ValidationProcessor(Clock clock, RecordFactory records, BiPredicate<String, Integer> isLocal) {
    this.isLocal = isLocal;
    this.clock = clock;
    this.records = records;
  }

  /** Where an admitted event stood in the outages topic. */
  static Rejection.Source sourceOf(Record<String, ?> admitted, RecordFactory records) {
    ByteBuffer place = ByteBuffer.wrap(admitted.headers().lastHeader(SOURCE_HEADER).value());
    return records.source(place.getInt(), place.getLong());
  }

  /** Whether an admitted event had a key, and so kept its order among those with that key. */
  static boolean wasKeyed(Record<String, ?> admitted) {
    return admitted.headers().lastHeader(KEYED_HEADER) != null;
  }

  @Override
  public void process(Record<byte[], byte[]> record) {
    RecordMetadata place = context().recordMetadata().orElseThrow();
    context().forward(validate(record, records.source(place.partition(), place.offset())));
  }

  private Record<String, Checked> validate(Record<byte[], byte[]> record, Rejection.Source source) {
    Envelope envelope;
    try {
      envelope = EventJson.parse(record.value() == null ? new byte[0] : record.value());
    } catch (InputException e) {
      Reason reason =
          e instanceof EventJson.TooLargeException ? Reason.TOO_LARGE : Reason.MALFORMED;
      return refused(records.rejection(reason, e.getMessage(), source, record));
    }
    String tooEarly = GrouperSettings.tooFarAhead(envelope.event().time(), clock.instant());
    if (tooEarly != null) {
      return refused(records.rejection(Reason.FUTURE, tooEarly, source, record));
    }
    ByteBuffer place =
        ByteBuffer.allocate(Integer.BYTES + Long.BYTES)
            .putInt(source.partition())
            .putLong(source.offset());
    Headers headers = new RecordHeaders().add(SOURCE_HEADER, place.array());
    if (record.key() != null) {
      headers.add(KEYED_HEADER, null);
    }
    String feed = Feed.of(envelope).key();
    Checked event =
        isLocal.test(feed, source.partition())
            ? new Checked.Local(envelope, record.value())
            : new Checked.Remote(record.value());
    return new Record<>(feed, event, record.timestamp(), headers);
  }

  private static Record<String, Checked> refused(Record<String, TopicValue> rejection) {
    return rejection.withValue(new Checked.Refused(rejection.value()));
  }
}
