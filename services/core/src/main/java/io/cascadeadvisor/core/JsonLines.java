package io.cascadeadvisor.core;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Reader;
import java.util.function.ObjLongConsumer;

/** Streams a file that holds one JSON object a row. */
public final class JsonLines {
  /** Room for a cascade that takes out every branch of the largest grid, many times over. */
  public static final int MAX_ROW_CHARS = 16 << 20;

  private JsonLines() {}

  /** Hands over each row that is not blank, with its number from 1. Any line end will do. */
  public static void read(InputFile file, ObjLongConsumer<String> consumer) {
    StringBuilder row = new StringBuilder();
    long number = 1;
    char previous = 0;
    try (Reader text = file.text()) {
      char[] buffer = new char[64 * 1024];
      for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
        int from = 0;
        for (int i = 0; i < count; previous = buffer[i++]) {
          if (buffer[i] == '\n' || buffer[i] == '\r') {
            handOver(row.append(buffer, from, i - from), number, consumer);
            number += buffer[i] == '\n' && previous == '\r' ? 0 : 1;
            from = i + 1;
          }
        }
        if (row.append(buffer, from, count - from).length() > MAX_ROW_CHARS) {
          throw new InputException(
              "%s, row %d: longer than the limit of %d MB. Put each object on a row of its own."
                  .formatted(file, number, MAX_ROW_CHARS >> 20));
        }
      }
    } catch (IOException e) {
      throw file.unreadable(e);
    }
    handOver(row, number, consumer);
  }

  /** The object on a row, or an {@link InputException} that says what is wrong with the row. */
  public static JsonNode parse(String row) {
    String cure = " Put one whole JSON object on each row, as jq -c does.";
    try {
      JsonNode json = Json.STRICT.readTree(row);
      if (!json.isObject()) {
        throw new InputException("Not a JSON object." + cure);
      }
      return json;
    } catch (JsonProcessingException e) {
      String why = e.getOriginalMessage();
      throw new InputException(
          e instanceof JsonEOFException || why.contains("end-of-input")
              ? "The row ends in the middle of its JSON." + cure
              : "Not JSON: " + why.replaceAll("(?s)[:(\\n].*", "").strip() + "." + cure,
          e);
    }
  }

  /** Files that were joined end to end keep their byte-order marks, at the start of a row. */
  private static void handOver(StringBuilder row, long number, ObjLongConsumer<String> consumer) {
    String text = row.substring(!row.isEmpty() && row.charAt(0) == '\uFEFF' ? 1 : 0);
    row.setLength(0);
    if (!text.isBlank()) {
      consumer.accept(text, number);
    }
  }
}
