package io.cascadeadvisor.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** JSON Lines with one cascade a row: {@code {"generations":[["A"],["B","C"]]}}. */
public final class CascadeFile {
  private CascadeFile() {}

  /** Whether the file's first row is a cascade, as opposed to an outage or a table's header. */
  public static boolean recognises(Path file) {
    try (BufferedReader rows = Files.newBufferedReader(file, UTF_8)) {
      String first = rows.readLine();
      return first != null && first.contains("\"generations\"");
    } catch (IOException e) {
      return false;
    }
  }

  /** Hands over the rows one by one, so that a file need not fit in memory. */
  public static void read(Path file, Consumer<CascadeRow> consumer) {
    try (BufferedReader rows = Files.newBufferedReader(file, UTF_8)) {
      for (String row = rows.readLine(); row != null; row = rows.readLine()) {
        if (!row.isBlank()) {
          consumer.accept(Json.MAPPER.readValue(row, CascadeRow.class));
        }
      }
    } catch (JsonProcessingException e) {
      throw new InputException(file + ": not a cascade file. " + e.getOriginalMessage(), e);
    } catch (IOException e) {
      throw InputException.unreadable(file, e);
    }
  }

  /** One row, without its line end. */
  public static String format(CascadeRow row) {
    return Json.text(row);
  }
}
