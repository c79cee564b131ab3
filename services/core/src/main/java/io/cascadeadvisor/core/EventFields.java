package io.cascadeadvisor.core;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The fields of one event or cascade, checked as they are read. Null or blank means absent. */
final class EventFields {
  private static final int QUOTED_CHARS = 60;

  private final JsonNode json;

  EventFields(JsonNode json) {
    this.json = json;
  }

  String id(String field) {
    return required(field, optionalId(field));
  }

  /** A name that ends up in keys and headers. */
  @Nullable String optionalId(String field) {
    String id = optionalText(field);
    if (id == null) {
      return null;
    }
    checkSize(field, id, EventJson.MAX_ID_BYTES);
    if (id.codePoints()
        .anyMatch(c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE)) {
      throw wrong(field, "text without control characters");
    }
    return id;
  }

  String line() {
    String line = required("line", optionalText("line"));
    checkSize("line", line, EventJson.MAX_LINE_BYTES);
    return line;
  }

  Instant time() {
    return time("time");
  }

  Instant time(String field) {
    try {
      return OffsetDateTime.parse(required(field, optionalText(field)).replace(' ', 'T'))
          .toInstant();
    } catch (DateTimeParseException e) {
      throw wrong(field, "ISO 8601 with an offset, such as 2016-01-01T23:29:00Z");
    }
  }

  /** One of the choices, in any letter case. The first is the default. */
  String choice(String field, List<String> choices) {
    String given = optionalText(field);
    String choice = given == null ? choices.get(0) : given.toLowerCase(Locale.ROOT);
    if (!choices.contains(choice)) {
      throw wrong(field, "one of " + String.join(", ", choices));
    }
    return choice;
  }

  @Nullable Double amount(String field) {
    if (!json.hasNonNull(field)) {
      return null;
    }
    JsonNode value = json.get(field);
    if (!value.isNumber() || !Double.isFinite(value.doubleValue()) || value.doubleValue() < 0) {
      throw wrong(field, "a number, zero or more");
    }
    return value.doubleValue();
  }

  @Nullable String optionalText(String field) {
    return json.hasNonNull(field) ? text(field, json.get(field)) : null;
  }

  List<String> texts(String field) {
    if (json.hasNonNull(field) && !json.get(field).isArray()) {
      throw wrong(field, "a list of names");
    }
    List<String> texts = new ArrayList<>();
    for (JsonNode element : json.path(field)) {
      String text = text(field, element);
      if (text != null) {
        texts.add(text);
      }
    }
    return texts;
  }

  /** Whole numbers pass as text, because ids and branches are often numbered. */
  @Nullable String text(String field, JsonNode value) {
    if (!value.isTextual() && !value.isIntegralNumber()) {
      throw wrong(field, "text");
    }
    String text = value.asText().replace('\u00A0', ' ').strip();
    return text.isEmpty() ? null : text;
  }

  private static String required(String field, @Nullable String value) {
    if (value == null) {
      throw new InputException("The field '" + field + "' is missing or empty. Add it.");
    }
    return value;
  }

  /** Counts the text as JSON holds it, escapes and all. */
  private static void checkSize(String field, String text, int limit) {
    int mostBytesPerChar = 6;
    if (text.length() * mostBytesPerChar > limit) {
      int bytes = Json.bytes(text).length - "\"\"".length();
      if (bytes > limit) {
        throw new EventJson.TooLargeException("The field '" + field + "'", bytes, limit);
      }
    }
  }

  InputException wrong(String field, String expected) {
    String value = json.path(field).toString();
    String quoted =
        value.length() > QUOTED_CHARS ? value.substring(0, QUOTED_CHARS) + "..." : value;
    return new InputException(
        "The field '%s' is %s. It must be %s.".formatted(field, quoted, expected));
  }
}
