package io.cascadeadvisor.logs.cell;

import io.cascadeadvisor.logs.table.Text;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Durations that carry their own units. */
public final class Elapsed {
  private static final Pattern CLOCKED =
      Pattern.compile(
          "(?:(\\d{1,5}) ?(?:days?,?|d) ?)?(\\d{1,6}):([0-5]\\d)(?::([0-5]\\d)(?:\\.\\d+)?)?");
  private static final Pattern WORDED =
      Pattern.compile(
          "p?(?:(\\d{1,5}) ?d(?:ays?)?,? ?)?t?(?:(\\d{1,6}) ?h(?:ours?|rs?)?,? ?)?(?:(\\d{1,8}) ?m(?:in(?:ute)?s?)?,? ?)?(?:(\\d{1,9}) ?s(?:ec(?:ond)?s?)?)?(?<=[dhmsyrnec])");
  private static final long[] SECONDS_BY_GROUP = {86_400, 3_600, 60, 1};

  private Elapsed() {}

  /** Such as {@code 131:05}, {@code 2 days 03:00:00}, {@code 2h 30m} or {@code PT5M}; else null. */
  public static @Nullable Duration parse(String cell) {
    Matcher parts = CLOCKED.matcher(Text.fold(cell));
    if (!parts.matches() && !parts.usePattern(WORDED).matches()) {
      return null;
    }
    long seconds = 0;
    for (int group = 0; group < SECONDS_BY_GROUP.length; group++) {
      String count = parts.group(group + 1);
      seconds += count == null ? 0 : Long.parseLong(count) * SECONDS_BY_GROUP[group];
    }
    return Duration.ofSeconds(seconds);
  }
}
