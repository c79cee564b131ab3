package io.cascadeadvisor.core;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields of one event or cascade, checked as they are read. Null or blank means absent. */
final class EventFields {
  private static final Pattern OFFSET_WITHOUT_COLON = Pattern.compile("([+-]\\d\\d)(\\d\\d)$");
  private static final int QUOTED_CHARS = 60;
  private static final Pattern BUS_NUMBER = Pattern.compile("0|[1-9]\\d{0,8}");
  private static final double MAX_BUS_MW = 1e6;
  private static final int MAX_SENTENCES = 20;
  private static final int MAX_SENTENCE_CHARS = 300;

  /** 1973 to 5138. Seconds fall below this range, and microseconds above it. */
  private static final double MIN_EPOCH_MS = 1e11;

  private static final double MAX_EPOCH_MS = 1e14;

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
    if (id.codePoints().anyMatch(EventFields::isControl)) {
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
    JsonNode time = json.path("time");
    if (!time.isNumber()) {
      return time("time");
    }
    if (time.doubleValue() < MIN_EPOCH_MS || time.doubleValue() >= MAX_EPOCH_MS) {
      throw wrong(
          "time", "milliseconds since 1970, such as 1451690940000, or ISO 8601 with an offset");
    }
    return Instant.ofEpochMilli(time.longValue());
  }

  /** A name that only describes the event. No event is refused for it: it is cut, or ignored. */
  @Nullable String label(String field) {
    return printable(json.path(field), EventJson.MAX_ID_BYTES);
  }

  /** One sentence or a list of them, as leniently as a {@link #label}. */
  List<String> sentences(String field) {
    JsonNode given = json.path(field);
    return (given.isArray() ? given.valueStream() : Stream.of(given))
        .flatMap(each -> Stream.ofNullable(printable(each, MAX_SENTENCE_CHARS)))
        .limit(MAX_SENTENCES)
        .toList();
  }

  /** Names of lines. An empty list is not an absent one. */
  @Nullable List<String> optionalLines(String field) {
    if (!json.hasNonNull(field)) {
      return null;
    }
    List<String> lines = texts(field).stream().distinct().toList();
    if (lines.size() > Situation.Context.MAX_LINES_OUT) {
      throw new EventJson.TooLargeException(
          "The field '%s' names %d lines, and the limit is %d. Leave out those that the case has out of service."
              .formatted(field, lines.size(), Situation.Context.MAX_LINES_OUT));
    }
    lines.forEach(line -> checkSize(field, line, EventJson.MAX_LINE_BYTES));
    return lines;
  }

  Instant time(String field) {
    try {
      String text = required(field, optionalText(field)).replace(' ', 'T');
      return OffsetDateTime.parse(OFFSET_WITHOUT_COLON.matcher(text).replaceFirst("$1:$2"))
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

  /** Megawatts by bus number, to the nearest kilowatt. */
  SortedMap<Integer, Double> megawattsByBus(String field) {
    JsonNode given = pairsAsObject(json.path(field));
    if (!given.isObject() || given.isEmpty()) {
      throw json.has(field)
          ? wrong(field, "an object of megawatts by bus number, such as {\"12\":85.5}")
          : missing(field);
    }
    SortedMap<Integer, Double> byBus = new TreeMap<>();
    for (Map.Entry<String, JsonNode> entry : given.properties()) {
      if (!BUS_NUMBER.matcher(entry.getKey()).matches()) {
        throw new InputException(
            "The field '%s' names the bus '%s'. Name each by its number in the case, such as 12."
                .formatted(field, shortened(entry.getKey())));
      }
      JsonNode mw = entry.getValue();
      if (!mw.isNumber() || Math.abs(mw.doubleValue()) >= MAX_BUS_MW) {
        throw new InputException(
            "The field '%s' gives bus %s %s. It must be a number of megawatts, under a million."
                .formatted(field, entry.getKey(), shortened(mw.toString())));
      }
      byBus.put(Integer.valueOf(entry.getKey()), Math.round(mw.doubleValue() * 1e3) / 1e3);
    }
    return byBus;
  }

  /** Whole numbers pass as text, because ids and branches are often numbered. */
  @Nullable String text(String field, JsonNode value) {
    if (!value.isTextual() && !value.isIntegralNumber()) {
      throw wrong(field, "text");
    }
    String text = value.asText().replace('\u00A0', ' ').strip();
    return text.isEmpty() ? null : text;
  }

  /** Kafka Connect writes a map whose keys are numbers as a list of pairs. */
  private static JsonNode pairsAsObject(JsonNode given) {
    if (!given.isArray()) {
      return given;
    }
    ObjectNode object = Json.MAPPER.createObjectNode();
    for (JsonNode pair : given) {
      if (!pair.isArray()
          || pair.size() != 2
          || object.replace(pair.get(0).asText(), pair.get(1)) != null) {
        return given;
      }
    }
    return object;
  }

  private static @Nullable String printable(JsonNode value, int maxChars) {
    if (!value.isTextual() && !value.isIntegralNumber()) {
      return null;
    }
    StringBuilder kept = new StringBuilder();
    value
        .asText()
        .strip()
        .codePoints()
        .limit(maxChars)
        .forEach(c -> kept.appendCodePoint(isControl(c) ? ' ' : c));
    String text = kept.toString().strip();
    return text.isEmpty() ? null : text;
  }

  private static boolean isControl(int codePoint) {
    return Character.isISOControl(codePoint) || Character.getType(codePoint) == Character.SURROGATE;
  }

  private static String required(String field, @Nullable String value) {
    if (value == null) {
      throw missing(field);
    }
    return value;
  }

  private static InputException missing(String field) {
    return new InputException("The field '" + field + "' is missing or empty. Add it.");
  }

  private static String shortened(String text) {
    return text.length() > QUOTED_CHARS ? text.substring(0, QUOTED_CHARS) + "..." : text;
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
    String quoted = shortened(json.path(field).toString());
    return new InputException(
        "The field '%s' is %s. It must be %s.".formatted(field, quoted, expected));
  }
}
