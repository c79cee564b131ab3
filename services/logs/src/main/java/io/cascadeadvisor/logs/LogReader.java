package io.cascadeadvisor.logs;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.cascadeadvisor.core.Event;
import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.core.Line;
import io.cascadeadvisor.core.LineName;
import io.cascadeadvisor.core.Outage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Reads outage logs. */
public final class LogReader {
  private static final DateTimeFormatter US = DateTimeFormatter.ofPattern("MM/dd/yyyy HH:mm");

  private LogReader() {}

  /** Reads the files as one log. */
  public static Log read(List<Path> files) {
    List<Outage> outages = new ArrayList<>();
    int rows = 0;
    for (Path file : files) {
      try (CsvReader<NamedCsvRecord> csv = CsvReader.builder().ofNamedCsvRecord(file)) {
        for (NamedCsvRecord record : csv) {
          rows++;
          Map<String, String> row = new HashMap<>();
          record
              .getFieldsAsMap()
              .forEach(
                  (header, cell) ->
                      row.put(
                          header.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", ""),
                          cell.replace('\u00A0', ' ').strip()));
          if (row.getOrDefault("linetype", "L").equals("L")) {
            outages.add(outage(row));
          }
        }
      } catch (IOException e) {
        throw InputException.unreadable(file, e);
      } catch (DateTimeParseException | NumberFormatException e) {
        throw new InputException(file + ": " + e.getMessage(), e);
      }
    }
    outages.sort(Outage.ORDER);
    return new Log(
        outages,
        List.of(
            "Used %d of %d rows; left out %d sections and taps."
                .formatted(outages.size(), rows, rows - outages.size())),
        List.of());
  }

  private static Outage outage(Map<String, String> row) {
    String name = cell(row, "line", "name");
    Instant time = time(cell(row, "time", "outdatetime"));
    String id = cell(row, "id", "outageid");
    String grid = cell(row, "grid");
    String minutes = cell(row, "durationminutes");
    String district = cell(row, "district");
    String from = cell(row, "frombus");
    return new Outage(
        id.isEmpty()
            ? UUID.nameUUIDFromBytes((name + time).getBytes(StandardCharsets.UTF_8)).toString()
            : id,
        grid.isEmpty() ? Event.DEFAULT_GRID : grid,
        LineName.complete(
            new Line(
                name,
                from.isEmpty() ? List.of() : List.of(from, cell(row, "tobus")),
                number(cell(row, "kv", "voltagekv")),
                number(cell(row, "miles", "lengthmiles")),
                district.isEmpty() ? List.of() : List.of(district.split(" ", -1)))),
        time,
        cell(row, "kind", "outagetype").toLowerCase(Locale.ROOT).startsWith("plan")
            ? Outage.Kind.PLANNED
            : Outage.Kind.AUTOMATIC,
        minutes.matches("\\d+") ? time.plusSeconds(60 * Long.parseLong(minutes)) : null);
  }

  private static Instant time(String text) {
    return text.contains("/")
        ? LocalDateTime.parse(text, US).atZone(ZoneId.of("America/Los_Angeles")).toInstant()
        : OffsetDateTime.parse(text).toInstant();
  }

  private static @Nullable Double number(String text) {
    return text.isEmpty() ? null : Double.valueOf(text);
  }

  private static String cell(Map<String, String> row, String... headers) {
    for (String header : headers) {
      String cell = row.get(header);
      if (cell != null) {
        return cell;
      }
    }
    return "";
  }
}
