package io.cascadeadvisor.core;

import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations as people type them: {@code 90s}, {@code 30m}, {@code 1h30m}, {@code 2d}. */
public final class Durations {
  private static final Pattern SHORT_FORM =
      Pattern.compile(
          "(?:(\\d{1,6})D)?(?:(\\d{1,6})H)?(?:(\\d{1,9})M(?:IN)?)?(?:(\\d{1,9})S)?(?:(\\d{1,9})MS)?");

  private Durations() {}

  /** Reads the short form or ISO 8601. A bare number other than 0 is refused: it has no unit. */
  public static Duration parse(String text) {
    String upper = text.replace(" ", "").toUpperCase(Locale.ROOT);
    if (upper.equals("0")) {
      return Duration.ZERO;
    }
    Matcher parts = SHORT_FORM.matcher(upper);
    if (!upper.isEmpty() && parts.matches()) {
      return Duration.ofDays(number(parts, 1))
          .plusHours(number(parts, 2))
          .plusMinutes(number(parts, 3))
          .plusSeconds(number(parts, 4))
          .plusMillis(number(parts, 5));
    }
    try {
      Duration iso = Duration.parse(upper);
      if (iso.isNegative() || iso.toDays() > 999_999) {
        throw notADuration(text);
      }
      return iso;
    } catch (DateTimeParseException e) {
      throw notADuration(text);
    }
  }

  /** The short form, to the millisecond. */
  public static String format(Duration duration) {
    if (duration.isNegative()) {
      return "-" + format(duration.negated());
    }
    String text =
        part(duration.toDays(), "d")
            + part(duration.toHoursPart(), "h")
            + part(duration.toMinutesPart(), "m")
            + part(duration.toSecondsPart(), "s")
            + part(duration.toMillisPart(), "ms");
    return text.isEmpty() ? "0s" : text;
  }

  private static long number(Matcher parts, int group) {
    return parts.group(group) == null ? 0 : Long.parseLong(parts.group(group));
  }

  private static String part(long amount, String unit) {
    return amount == 0 ? "" : amount + unit;
  }

  private static InputException notADuration(String text) {
    return new InputException(
        "'" + text + "' is not a duration. Write a number and a unit, such as 90s, 30m or 1h.");
  }
}
