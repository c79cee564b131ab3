package io.cascadeadvisor.logs.table;

import static java.util.regex.Pattern.CASE_INSENSITIVE;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.core.InputFile;
import io.cascadeadvisor.logs.table.Row.Sheet;
import io.cascadeadvisor.logs.table.Row.Storage;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text with commas, semicolons, tabs or bars between its cells. */
final class Delimited {
  private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');
  private static final Pattern DECLARED = Pattern.compile("\"?sep=(.)\"?\\R", CASE_INSENSITIVE);
  private static final Pattern QUOTED = Pattern.compile("\"[^\"\\r\\n]*+\"");
  private static final Pattern CLOCK = Pattern.compile("\\d:\\d\\d");

  private Delimited() {}

  static void read(InputFile file, Consumer<Row> rows) throws IOException {
    char separator = separator(file.headText());
    Sheet sheet =
        new Sheet(file.toString(), separator == ';' ? Storage.SEMICOLON_TEXT : Storage.TEXT);
    long next = 1;
    try (CsvReader<CsvRecord> records =
        CsvReader.builder()
            .fieldSeparator(separator)
            .skipEmptyLines(false)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .trimWhitespacesAroundQuotes(true)
            .allowUnclosedQuote(false)
            .maxBufferSize(Tables.MAX_ROW_CHARS)
            .build(
                CsvRecordHandler.of(
                    limits ->
                        limits
                            .maxFieldSize(Tables.MAX_ROW_CHARS)
                            .maxRecordSize(Tables.MAX_ROW_CHARS)),
                file.text())) {
      for (CsvRecord record : records) {
        Row row = new Row(sheet, record.getStartingLineNumber(), record.getFields());
        checkQuotes(row, separator);
        rows.accept(row);
        next = row.number() + 1;
      }
    } catch (CsvParseException e) {
      if (e.getCause() instanceof InputException refusal) {
        throw refusal;
      }
      throw new InputException(
          "%s, row %d: a quotation mark is out of place, or the row is longer than the limit of %d MB. Close the quotes, and double any quotation mark inside a cell."
              .formatted(file, next, Tables.MAX_ROW_CHARS >> 20),
          e);
    }
  }

  /** Two stray quotation marks make one cell of all the rows between them. */
  private static void checkQuotes(Row row, char separator) {
    for (String cell : row.raw()) {
      if ((cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)
          && count(cell, separator) >= Math.max(1, row.raw().size() - 1)
          && CLOCK.matcher(cell).find()) {
        throw new InputException(
            "%s: the quoted cell %s runs on over the rows below it. Remove the stray quotation mark."
                .formatted(row.place(), Text.quote(Text.clean(cell))));
      }
    }
  }

  /** The separator that cuts the most cells out of rows of one width. */
  private static char separator(String head) {
    Matcher declared = DECLARED.matcher(head);
    if (declared.lookingAt() && SEPARATORS.contains(declared.group(1).charAt(0))) {
      return declared.group(1).charAt(0);
    }
    List<String> lines = QUOTED.matcher(head).replaceAll("").lines().toList();
    char best = ',';
    long most = 0;
    for (char separator : SEPARATORS) {
      Map<Long, Long> cutsByWidth = new HashMap<>();
      for (String line : lines) {
        long cuts = count(line, separator);
        long total = cutsByWidth.merge(cuts, cuts, Long::sum);
        if (total > most) {
          most = total;
          best = separator;
        }
      }
    }
    return best;
  }

  private static long count(String text, char wanted) {
    return text.chars().filter(each -> each == wanted).count();
  }
}
