package io.cascadeadvisor.messages;

import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.core.Json;
import java.io.IOException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Something that the pipeline publishes. */
public interface Message {
  /**
   * The format version that is written. A field may be added without raising it, because readers
   * ignore fields that they do not know.
   */
  int VERSION = 1;

  int version();

  /** The same after a redelivery, and different for every other message of the topic. */
  String id();

  /** The Kafka key, within which messages keep their order. */
  String key();

  Instant time();

  /** Reads a message, or throws an {@link InputException} that says why it cannot be read. */
  static <T extends Message> T read(byte @Nullable [] json, Class<T> type) {
    T message;
    try {
      message = json == null ? null : Json.MAPPER.readValue(json, type);
    } catch (IOException e) {
      throw notA(type, e);
    }
    if (message == null || message.version() < 1) {
      throw notA(type, null);
    }
    if (message.version() > VERSION) {
      throw new InputException(
          "This %s has version %d, and this release reads up to %d. Upgrade Cascade Advisor."
              .formatted(type.getSimpleName(), message.version(), VERSION));
    }
    return message;
  }

  private static InputException notA(Class<?> type, @Nullable Exception cause) {
    return new InputException(
        "This record is no %s. Only Cascade Advisor may write to its topic."
            .formatted(type.getSimpleName()),
        cause);
  }
}
