package io.cascadeadvisor.logs;

import static java.util.Objects.requireNonNull;

import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.logs.layout.Field;
import io.cascadeadvisor.logs.layout.Header;
import io.cascadeadvisor.logs.layout.Heading;
import io.cascadeadvisor.logs.table.Row;
import io.cascadeadvisor.logs.table.Text;

/** A fault confined to one row, which the user may choose to skip. */
final class BadRow extends InputException {
  BadRow(String message) {
    super(message);
  }

  /** Names the file, the row, the column and the value. */
  static BadRow at(Header header, Row row, Field field, String problemAndCure) {
    Heading heading = requireNonNull(header.heading(field));
    String value = row.cell(heading.column());
    return new BadRow(
        "%s, column %s: %s %s"
            .formatted(
                row.place(),
                Text.quote(heading.text()),
                value.isEmpty() ? "an empty cell" : Text.quote(value),
                problemAndCure));
  }
}
