package io.cascadeadvisor.logs.cell;

import io.cascadeadvisor.logs.table.Text;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number of zero or more as written, before anyone knows its decimal mark.
 *
 * @param withPoint its value if the mark is a point; NaN if the mark cannot be
 * @param withComma the same for a comma
 */
public record Amount(double withPoint, double withComma) {
  private static final int MAX_CHARS = 40;
  private static final Pattern POINTED = number("\\.", ",");
  private static final Pattern COMMAED = number(",", ".");

  /** Reads clean text; null if it is no such number. */
  public static @Nullable Amount parse(String cell) {
    if (cell.isEmpty() || cell.length() > MAX_CHARS) {
      return null;
    }
    if (isDigits(cell)) {
      double whole = Double.parseDouble(cell);
      return new Amount(whole, whole);
    }
    String text = Text.fold(cell).replace(" ", "_").replace("'", "_");
    double withPoint = value(POINTED, text, ",");
    double withComma = value(COMMAED, text, ".");
    return Double.isNaN(withPoint) && Double.isNaN(withComma)
        ? null
        : new Amount(withPoint, withComma);
  }

  /** The mark that this number must have, if only one gives a number. */
  public @Nullable DecimalMark evidence() {
    if (Double.isNaN(withComma)) {
      return DecimalMark.POINT;
    }
    return Double.isNaN(withPoint) ? DecimalMark.COMMA : null;
  }

  /** Whether it is another number with the other mark, as 1,234 is. */
  public boolean isAmbiguous() {
    return evidence() == null && withPoint != withComma;
  }

  /** Its value with the given mark, or with the only mark that it can have. */
  public double value(DecimalMark mark) {
    return Objects.requireNonNullElse(evidence(), mark) == DecimalMark.POINT
        ? withPoint
        : withComma;
  }

  private static double value(Pattern form, String text, String grouping) {
    if (!form.matcher(text).matches()) {
      return Double.NaN;
    }
    return Double.parseDouble(text.replace(grouping, "").replace("_", "").replace(',', '.'));
  }

  private static boolean isDigits(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return true;
  }

  private static Pattern number(String mark, String grouping) {
    return Pattern.compile(
        "\\+?(?:(?:\\d+|[1-9]\\d{0,2}(?:[_%2$s]\\d{3})+)(?:%1$s\\d*)?|%1$s\\d+)(?:e[-+]?\\d\\d?)?"
            .formatted(mark, grouping));
  }
}
