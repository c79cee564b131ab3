package io.cascadeadvisor.scorer.board;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cascadeadvisor.messages.Alert;
import io.cascadeadvisor.messages.Message;
import io.cascadeadvisor.models.Severity;
import org.jspecify.annotations.Nullable;

/**
 * An alert as the board holds it, with what the cascade's earlier revisions add.
 *
 * @param sequence its place in the order in which this replica read the alerts
 * @param json as Kafka holds it, which is smaller than the objects, and keeps unknown fields
 * @param before the previous revision's severity
 * @param peak the highest severity so far
 * @param roseAt the last revision that raised the severity or reopened the cascade; 0 for none
 */
public record Posted(
    long sequence,
    int partition,
    long offset,
    String json,
    Headline headline,
    Severity before,
    Severity peak,
    int roseAt) {

  static Posted after(
      @Nullable Posted previous,
      long sequence,
      int partition,
      long offset,
      String json,
      Headline now) {
    Severity severity = now.severity();
    if (previous == null) {
      return new Posted(sequence, partition, offset, json, now, severity, severity, 0);
    }
    Headline was = previous.headline;
    boolean rose = severity.compareTo(was.severity()) > 0 || (now.isOpen() && !was.isOpen());
    return new Posted(
        sequence,
        partition,
        offset,
        json,
        now,
        was.severity(),
        severity.compareTo(previous.peak) > 0 ? severity : previous.peak,
        rose ? now.revision() : previous.roseAt);
  }

  public Alert alert() {
    return Message.read(json.getBytes(UTF_8), Alert.class);
  }

  /** Whether there has been cause to look again since the given revision. */
  public boolean hasRisenSince(int revision) {
    return roseAt > revision;
  }

  /** Roughly its bytes in memory. */
  int weight() {
    return json.length() + 500;
  }
}
