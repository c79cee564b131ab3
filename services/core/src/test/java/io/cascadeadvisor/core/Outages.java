package io.cascadeadvisor.core;

import java.time.Instant;
import java.util.List;

/** Terse outages for tests. */
public final class Outages {
  public static final Instant NOON = Instant.parse("2024-03-01T12:00:00Z");

  private Outages() {}

  public static Instant minute(long minutes) {
    return NOON.plusSeconds(60 * minutes);
  }

  /** A trip whose id is its line's name and its minute, such as "A5". */
  public static Outage trip(String line, long minute) {
    return Outage.automatic(line + minute, Line.named(line), minute(minute));
  }

  /** A cascade as "A B | C". */
  public static String sketch(Cascade cascade) {
    List<String> generations =
        cascade.toRow().generations().stream().map(names -> String.join(" ", names)).toList();
    return String.join(" | ", generations);
  }
}
