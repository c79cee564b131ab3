package io.cascadeadvisor.logs.table;

import java.util.List;

/**
 * A row of cells, as text.
 *
 * @param number as the user's editor or spreadsheet counts it, from 1
 */
public record Row(Sheet sheet, long number, List<String> raw) {
  /** How a sheet was stored, where that bears on the meaning of its cells. */
  public enum Storage {
    TEXT,
    /** Text with semicolons between cells, as it is saved where the decimal mark is a comma. */
    SEMICOLON_TEXT,
    /** Its date cells arrive in ISO 8601, and its times and durations as h:mm:ss. */
    WORKBOOK,
    WEB_PAGE
  }

  /**
   * A text file, a sheet of a workbook or a table of a web page.
   *
   * @param place the file, and where in it
   */
  public record Sheet(String place, Storage storage) {
    /** Whether separators alone keep cells in their columns. */
    public boolean isDelimited() {
      return storage == Storage.TEXT || storage == Storage.SEMICOLON_TEXT;
    }
  }

  /** The clean text of a cell; empty for a column that the row does not have. */
  public String cell(int column) {
    return column < 0 || column >= raw.size() ? "" : Text.clean(raw.get(column));
  }

  /** The cells that are not empty. */
  public List<String> filled() {
    return raw.stream().map(Text::clean).filter(cell -> !cell.isEmpty()).toList();
  }

  /** The start of a message about this row. */
  public String place() {
    return sheet.place() + ", row " + number;
  }
}
