package io.cascadeadvisor.scorer.board;

import io.cascadeadvisor.core.InputException;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A place in the alerts topic: the next offset of each partition. It is made of Kafka's own
 * numbers, so it means the same to every replica, and after a restart.
 */
public final class Cursor {
  private static final Pattern TEXT = Pattern.compile("[0-9a-f]{1,16}(\\.\\d{1,18}){0,1024}+");

  private final String topic;
  private final long[] offsets;

  private Cursor(String topic, long[] offsets) {
    this.topic = topic;
    this.offsets = offsets;
  }

  /** The beginning of a topic, named in hex digits that tell it from an earlier one of its name. */
  static Cursor startOf(String topic) {
    return new Cursor(topic, new long[0]);
  }

  /** Reads what {@link #toString} wrote. */
  public static Cursor parse(String text) {
    if (!TEXT.matcher(text).matches()) {
      throw new InputException(
          "Last-Event-ID is no id of this stream. Send the last one that you received, or none.");
    }
    String[] parts = text.split("\\.", -1);
    return new Cursor(parts[0], Arrays.stream(parts).skip(1).mapToLong(Long::parseLong).toArray());
  }

  Cursor start() {
    return startOf(topic);
  }

  boolean sharesTopicWith(Cursor other) {
    return topic.equals(other.topic);
  }

  boolean hasPassed(Posted alert) {
    return alert.offset() < next(alert.partition());
  }

  boolean hasReached(Cursor other) {
    return IntStream.range(0, other.offsets.length).allMatch(p -> next(p) >= other.next(p));
  }

  Cursor past(Posted alert) {
    return atLeast(alert.partition(), alert.offset() + 1);
  }

  Cursor atLeast(int partition, long offset) {
    long[] moved = Arrays.copyOf(offsets, Math.max(offsets.length, partition + 1));
    moved[partition] = Math.max(moved[partition], offset);
    return new Cursor(topic, moved);
  }

  Cursor atLeast(Cursor other) {
    long[] moved = new long[Math.max(offsets.length, other.offsets.length)];
    Arrays.setAll(moved, partition -> Math.max(next(partition), other.next(partition)));
    return new Cursor(topic, moved);
  }

  private long next(int partition) {
    return partition < offsets.length ? offsets[partition] : 0;
  }

  @Override
  public String toString() {
    return topic
        + Arrays.stream(offsets).mapToObj(next -> "." + next).collect(Collectors.joining());
  }
}
