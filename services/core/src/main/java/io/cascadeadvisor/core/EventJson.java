package io.cascadeadvisor.core;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes the events that producers send; schemas/outage.schema.json describes them. The
 * limits on text are what keep an update of the largest cascade under Kafka's 1 MB.
 */
public final class EventJson {
  public static final int VERSION = 1;
  public static final int MAX_EVENT_BYTES = 64 * 1024;
  public static final int MAX_ID_BYTES = 128;
  public static final int MAX_LINE_BYTES = 250;

  /** For an outage's id, line, buses and districts together. */
  public static final int MAX_TEXT_BYTES = 450;

  /** For an operating point, which is the one event that grows with the grid. */
  public static final int MAX_POINT_BYTES = 900_000;

  /** For an operating point's loads and generators together: what fits that size in any digits. */
  public static final int MAX_INJECTIONS = 35_000;

  private static final String POINT = "operating-point";
  private static final List<String> TYPES = List.of("outage", "restoration", "heartbeat", POINT);
  private static final List<String> BUS_FIELDS = List.of("fromBus", "toBus", "tertiaryBus");

  private EventJson() {}

  /** An event that is well formed but beyond a limit. */
  public static final class TooLargeException extends InputException {
    TooLargeException(String what, int bytes, int limit) {
      this("%s takes %d bytes, and the limit is %d. Shorten it.".formatted(what, bytes, limit));
    }

    private TooLargeException(String message) {
      super(message);
    }
  }

  /** Reads one event, or throws an {@link InputException} that says what is wrong with it. */
  public static Envelope parse(byte[] json) {
    int limit = json.length > MAX_EVENT_BYTES && isPoint(json) ? MAX_POINT_BYTES : MAX_EVENT_BYTES;
    if (json.length > limit) {
      throw new TooLargeException("The event", json.length, limit);
    }
    try {
      return parse(Json.STRICT.readTree(json));
    } catch (IOException e) {
      String why =
          e instanceof JsonProcessingException bad ? bad.getOriginalMessage() : e.getMessage();
      throw new InputException("Not JSON: " + why + ". Send one JSON object in UTF-8.", e);
    }
  }

  /** Reads one event, or throws an {@link InputException} that says what is wrong with it. */
  public static Envelope parse(JsonNode json) {
    if (!json.isObject()) {
      throw new InputException("Not an event. Send one JSON object with id, line and time.");
    }
    EventFields fields = new EventFields(json);
    Double version = fields.amount("version");
    if (version != null && version > VERSION) {
      throw new InputException(
          "The event's version is newer than " + VERSION + ". Upgrade Cascade Advisor.");
    }
    String named = fields.optionalId("grid");
    String grid = named == null ? Event.DEFAULT_GRID : named;
    Event event =
        switch (fields.choice("type", TYPES)) {
          case "outage" -> outage(fields, grid);
          case "restoration" ->
              new Restoration(
                  fields.id("id"), grid, fields.line(), fields.time(), fields.optionalId("outage"));
          case POINT -> point(fields, grid);
          default -> new Heartbeat(grid, fields.time());
        };
    String replay = fields.optionalId("replay");
    boolean last = replay != null && event instanceof Heartbeat && json.path("last").asBoolean();
    return new Envelope(event, replay, last);
  }

  /** The event as a producer would send it. An outage's end is not part of it. */
  public static byte[] format(Envelope envelope) {
    Event event = envelope.event();
    ObjectNode json = Json.MAPPER.createObjectNode();
    if (event instanceof Outage outage) {
      Line line = outage.line();
      json.put("type", "outage").put("id", outage.id()).put("line", line.name());
      json.put("kind", outage.kind().name().toLowerCase(Locale.ROOT));
      for (int end = 0; end < Math.min(line.buses().size(), BUS_FIELDS.size()); end++) {
        json.put(BUS_FIELDS.get(end), line.buses().get(end));
      }
      json.put("kv", line.kv()).put("miles", line.miles());
      line.districts().forEach(district -> json.withArrayProperty("districts").add(district));
    } else if (event instanceof Restoration restoration) {
      json.put("type", "restoration").put("id", restoration.id()).put("line", restoration.line());
      json.put("outage", restoration.outage());
    } else if (event instanceof OperatingPoint point) {
      json.put("type", POINT);
      json.putPOJO("loadMw", point.loadMw()).putPOJO("generationMw", point.generationMw());
    } else {
      json.put("type", "heartbeat").put("last", envelope.last() ? true : null);
    }
    json.put("grid", event.grid()).put("time", event.time().toString());
    json.put("replay", envelope.replay());
    return Json.bytes(json.removeNulls());
  }

  /** Looks for the type without keeping the rest, so that a large event is refused cheaply. */
  private static boolean isPoint(byte[] json) {
    record Typed(@Nullable String type) {}
    try {
      Typed typed = Json.MAPPER.readValue(json, Typed.class);
      return typed != null && typed.type() != null && POINT.equalsIgnoreCase(typed.type().strip());
    } catch (IOException e) {
      return false;
    }
  }

  private static OperatingPoint point(EventFields fields, String grid) {
    OperatingPoint point =
        new OperatingPoint(
            grid,
            fields.time(),
            fields.megawattsByBus("loadMw"),
            fields.megawattsByBus("generationMw"));
    int injections = point.loadMw().size() + point.generationMw().size();
    if (injections > MAX_INJECTIONS) {
      throw new TooLargeException(
          "The operating point has %d loads and generators, and the limit is %d. Leave out the zeros."
              .formatted(injections, MAX_INJECTIONS));
    }
    return point;
  }

  private static Outage outage(EventFields fields, String grid) {
    String id = fields.id("id");
    String name = fields.line();
    Instant time = fields.time();
    boolean planned = fields.choice("kind", List.of("automatic", "planned")).equals("planned");
    List<String> buses = new ArrayList<>();
    for (String field : BUS_FIELDS) {
      String bus = fields.optionalText(field);
      if (bus != null) {
        buses.add(bus);
      }
    }
    List<String> districts = fields.texts("districts");
    int bytes = Json.bytes(List.of(id, name, buses, districts)).length;
    if (bytes > MAX_TEXT_BYTES) {
      throw new TooLargeException(
          "The id with the line, buses and districts", bytes, MAX_TEXT_BYTES);
    }
    Line line = new Line(name, buses, fields.amount("kv"), fields.amount("miles"), districts);
    return new Outage(
        id, grid, line, time, planned ? Outage.Kind.PLANNED : Outage.Kind.AUTOMATIC, null);
  }
}
