package io.cascadeadvisor.core;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * JSON Lines with one cascade a row: {@code {"generations":[["A"],["B","C"]]}}.
 *
 * <p>A row may give its {@code version}, and one without is version 1. Because the version is in
 * the row, files can be joined, split and sampled with ordinary text tools.
 */
public final class CascadeFile {
  public static final int VERSION = 1;

  private static final Pattern FIRST_ROW =
      Pattern.compile("(?s)[\\[{].*?\"generations\"\\s*:\\s*\\[");
  private static final String GENERATIONS = "generations";
  private static final String SHAPE =
      "a list of generations that each name a line or more, such as [[\"A\"],[\"B\",\"C\"]]";

  private CascadeFile() {}

  /** Whether the file starts with a cascade, as opposed to an outage or a table's header. */
  public static boolean recognises(InputFile file) {
    return FIRST_ROW.matcher(file.headText()).lookingAt();
  }

  /** As {@link #recognises(InputFile)}. It uses up a pipe, so open one as an {@link InputFile}. */
  public static boolean recognises(Path file) {
    return recognises(InputFile.open(file));
  }

  /** Reads the file as {@link #read(InputFile, Consumer)} does. */
  public static void read(Path file, Consumer<CascadeRow> consumer) {
    read(InputFile.open(file), consumer);
  }

  /**
   * Hands over the rows one by one, so that a file need not fit in memory.
   *
   * @throws InputException naming the file and the row, at the first row that is not a cascade or
   *     that the consumer refuses
   */
  public static void read(InputFile file, Consumer<CascadeRow> consumer) {
    String head = file.headText();
    if (!head.isEmpty() && !head.startsWith("{") && !head.startsWith("[")) {
      throw file.fault(
          "this is not a cascade file. Make one from a log with 'advisor cascades LOG --json'.");
    }
    Map<String, String> names = new HashMap<>();
    JsonLines.read(
        file,
        (row, number) -> {
          try {
            consumer.accept(parse(JsonLines.parse(row), names));
          } catch (InputException e) {
            throw new InputException(file + ", row " + number + ": " + e.getMessage(), e);
          }
        });
  }

  /** One row, without its line end. */
  public static String format(CascadeRow row) {
    return Json.text(row);
  }

  private static CascadeRow parse(JsonNode json, Map<String, String> names) {
    EventFields fields = new EventFields(json);
    Double version = fields.amount("version");
    if (version != null && version > VERSION) {
      throw new InputException(
          "The row's version is newer than " + VERSION + ". Upgrade Cascade Advisor.");
    }
    if (!json.has(GENERATIONS)) {
      throw new InputException(
          "The field 'generations' is missing, so this is not a cascade. Make a cascade file from"
              + " a log with 'advisor cascades LOG --json'.");
    }
    List<List<String>> generations = new ArrayList<>();
    for (JsonNode generation : nonEmptyList(json.get(GENERATIONS), fields)) {
      List<String> lines = new ArrayList<>(generation.size());
      for (JsonNode line : nonEmptyList(generation, fields)) {
        String name =
            line.isTextual() || line.isIntegralNumber() ? fields.text(GENERATIONS, line) : null;
        if (name == null) {
          throw fields.wrong(GENERATIONS, SHAPE);
        }
        if (name.length() > EventJson.MAX_LINE_BYTES) {
          throw fields.wrong(
              GENERATIONS, "made of names of at most " + EventJson.MAX_LINE_BYTES + " characters");
        }
        // One copy of each name, for callers that keep a million rows.
        lines.add(names.computeIfAbsent(name, same -> same));
      }
      generations.add(lines);
    }
    Double islands = fields.amount("islands");
    if (json.hasNonNull("yield") && !json.get("yield").isNumber()) {
      throw fields.wrong("yield", "a number");
    }
    return new CascadeRow(
        generations,
        fields.optionalText("start") == null ? null : fields.time("start"),
        json.hasNonNull("yield") ? json.get("yield").doubleValue() : null,
        islands == null ? null : islands.intValue());
  }

  private static JsonNode nonEmptyList(JsonNode json, EventFields fields) {
    if (!json.isArray() || json.isEmpty()) {
      throw fields.wrong(GENERATIONS, SHAPE);
    }
    return json;
  }
}
