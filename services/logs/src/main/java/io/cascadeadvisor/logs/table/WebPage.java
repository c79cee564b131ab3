package io.cascadeadvisor.logs.table;

import io.cascadeadvisor.core.BoundedStream;
import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.core.InputFile;
import io.cascadeadvisor.logs.table.Row.Sheet;
import io.cascadeadvisor.logs.table.Row.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jsoup.parser.StreamParser;
import org.jspecify.annotations.Nullable;

/** A saved web page: the rows of its tables, and the headings between them. Nothing is fetched. */
final class WebPage {
  private static final long MAX_BYTES = 256L << 20;
  private static final int MAX_SPAN = 1_000;
  private static final Set<String> HEADINGS = Set.of("caption", "h1", "h2", "h3", "h4", "h5", "h6");

  /** A cell that reaches down into later rows. */
  private record Span(String text, long lastRow) {}

  private final InputFile file;
  private final Map<Integer, Span> spans = new HashMap<>();
  private @Nullable Element table;
  private Sheet sheet;
  private int tables;
  private long number;

  private WebPage(InputFile file) {
    this.file = file;
    sheet = new Sheet(file.toString(), Storage.WEB_PAGE);
  }

  static void read(InputFile file, Consumer<Row> rows) throws IOException {
    Supplier<InputException> refusal =
        () ->
            file.fault(
                "a web page may hold %d MB at most. Save the table as CSV."
                    .formatted(MAX_BYTES >> 20));
    try (InputStream in = new BoundedStream(file.bytes(), MAX_BYTES, refusal)) {
      in.transferTo(OutputStream.nullOutputStream());
    }
    WebPage page = new WebPage(file);
    try (Reader text = file.text();
        StreamParser parser = new StreamParser(Parser.htmlParser()).parse(text, "")) {
      for (Iterator<Element> closed = parser.iterator(); closed.hasNext(); ) {
        Element element = closed.next();
        if (element.nameIs("tr") && element.getElementsByTag("table").isEmpty()) {
          rows.accept(page.row(element));
          element.remove();
        } else if (HEADINGS.contains(element.normalName()) || element.hasClass("tablelabel")) {
          rows.accept(
              new Row(new Sheet(file.toString(), Storage.WEB_PAGE), 0, List.of(element.text())));
        }
      }
    }
  }

  private Row row(Element tr) {
    Element owner = tr.closest("table");
    if (!Objects.equals(owner, table)) {
      table = owner;
      sheet = new Sheet(file + ", table " + ++tables, Storage.WEB_PAGE);
      number = 0;
      spans.clear();
    }
    number++;
    List<String> cells = new ArrayList<>();
    for (Element cell : tr.children()) {
      if (cell.nameIs("td") || cell.nameIs("th")) {
        fillFromAbove(cells);
        if (span(cell, "rowspan") > 1) {
          spans.put(cells.size(), new Span(cell.text(), number + span(cell, "rowspan") - 1));
        }
        cells.add(cell.text());
        cells.addAll(
            Collections.nCopies(cells.size() < MAX_SPAN ? span(cell, "colspan") - 1 : 0, ""));
      }
    }
    fillFromAbove(cells);
    return new Row(sheet, number, cells);
  }

  private void fillFromAbove(List<String> cells) {
    for (Span above = spans.get(cells.size());
        above != null && above.lastRow() >= number;
        above = spans.get(cells.size())) {
      cells.add(above.text());
    }
  }

  private static int span(Element cell, String attribute) {
    String given = cell.attr(attribute).strip();
    return !given.isEmpty() && given.matches("[1-9]\\d{0,5}")
        ? Math.min(MAX_SPAN, Integer.parseInt(given))
        : 1;
  }
}
