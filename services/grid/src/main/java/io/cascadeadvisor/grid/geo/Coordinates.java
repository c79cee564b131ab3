package io.cascadeadvisor.grid.geo;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.core.InputFile;
import io.cascadeadvisor.grid.GridCase;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where the buses are: a CSV file with the columns {@code bus,latitude,longitude}. */
public final class Coordinates {
  private static final List<Pattern> HEADERS =
      Stream.of("bus(id|i|no|num|number)?", "lat(itude)?", "lon|lng|long(itude)?")
          .map(Pattern::compile)
          .toList();
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern PADDING = Pattern.compile("^[\\s\\p{Z}]+|[\\s\\p{Z}\\x1A]+$");
  private static final int MAX_TITLE_ROWS = 20;

  private final String name;
  private final Map<Integer, Place> places;

  public Coordinates(String name, Map<Integer, Place> placeByBusNumber) {
    this.name = name;
    this.places = Map.copyOf(placeByBusNumber);
  }

  /** Reads the file, whose columns may be in any order, among others, and under a title. */
  public static Coordinates read(Path path) {
    InputFile file = InputFile.open(path);
    for (char separator : new char[] {',', ';', '\t', '|'}) {
      Map<Integer, Place> places = read(file, separator);
      if (places != null) {
        return new Coordinates(file.toString(), places);
      }
    }
    throw file.fault("no row names the columns. Start the file with 'bus,latitude,longitude'.");
  }

  /** The place of the bus with this number, if the file gives one. */
  public @Nullable Place find(int busNumber) {
    return places.get(busNumber);
  }

  /** The place of a bus at the end of a branch. Refuses a file that lacks it. */
  public Place require(int busNumber, GridCase grid) {
    Place place = find(busNumber);
    if (place == null) {
      throw new InputException(
          "%s: bus %d of %s has no coordinates. Add a row for it."
              .formatted(name, busNumber, grid.name()));
    }
    return place;
  }

  /** Returns null if no header appears with this separator. */
  private static @Nullable Map<Integer, Place> read(InputFile file, char separator) {
    Map<Integer, Place> places = new HashMap<>();
    int[] columns = null;
    int width = 0;
    try (CsvReader<CsvRecord> rows =
        CsvReader.builder()
            .fieldSeparator(separator)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .trimWhitespacesAroundQuotes(true)
            .ofCsvRecord(file.text())) {
      for (CsvRecord row : rows) {
        List<String> cells =
            row.getFields().stream().map(cell -> PADDING.matcher(cell).replaceAll("")).toList();
        if (columns == null) {
          columns = header(cells);
          width = cells.size();
          if (columns == null && row.getStartingLineNumber() > MAX_TITLE_ROWS) {
            break;
          }
        } else if (!cells.stream().skip(width).allMatch(String::isEmpty)) {
          throw new InputException(
              "%s, row %d: it has more cells than the header. Write decimals with a point, and quote any text that holds '%s'."
                  .formatted(file, row.getStartingLineNumber(), separator));
        } else if (!cells.stream().allMatch(String::isEmpty)) {
          add(places, cells, columns, file + ", row " + row.getStartingLineNumber());
        }
      }
    } catch (IOException e) {
      throw file.unreadable(e);
    } catch (UncheckedIOException e) {
      throw file.unreadable(Objects.requireNonNull(e.getCause()));
    } catch (CsvParseException e) {
      if (columns == null) {
        return null;
      }
      throw file.fault("this is not a CSV file (" + e.getMessage() + "). Save it again as CSV.");
    }
    return columns == null ? null : places;
  }

  private static int @Nullable [] header(List<String> cells) {
    List<String> words =
        cells.stream().map(cell -> cell.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "")).toList();
    int[] columns = new int[HEADERS.size()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] =
          words.stream()
              .filter(HEADERS.get(i).asMatchPredicate())
              .findFirst()
              .map(words::indexOf)
              .orElse(-1);
      if (columns[i] < 0) {
        return null;
      }
    }
    return columns;
  }

  private static void add(
      Map<Integer, Place> places, List<String> cells, int[] columns, String where) {
    double bus = number(cells, columns[0], "bus", where);
    double latitude = number(cells, columns[1], "latitude", where);
    double longitude = number(cells, columns[2], "longitude", where);
    if (bus != (int) bus) {
      throw new InputException(where + ": the bus is " + bus + ". Give its number in the case.");
    }
    if (!Place.exists(latitude, longitude)) {
      throw new InputException(
          "%s: no place has latitude %s and longitude %s. Give decimal degrees, and check that the columns are not swapped."
              .formatted(where, latitude, longitude));
    }
    Place place = new Place(latitude, longitude);
    Place earlier = places.put((int) bus, place);
    if (earlier != null && !earlier.equals(place)) {
      throw new InputException(
          where + ": bus " + (int) bus + " was given another place above. Keep one of the rows.");
    }
  }

  /** A comma can only be a decimal comma in degrees, which stay below 1,000. */
  private static double number(List<String> cells, int column, String what, String where) {
    String cell = column < cells.size() ? cells.get(column) : "";
    String plain = (what.equals("bus") ? cell : cell.replace(',', '.')).replace('\u2212', '-');
    if (!NUMBER.matcher(plain).matches()) {
      throw new InputException(
          "%s: the %s is '%s'. Give a plain number.".formatted(where, what, cell));
    }
    return Double.parseDouble(plain);
  }
}
