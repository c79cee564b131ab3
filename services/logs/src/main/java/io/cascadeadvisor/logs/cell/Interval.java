package io.cascadeadvisor.logs.cell;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * When an outage began and ended, from times on a wall clock that is changed twice a year.
 *
 * @param end null while the line is out, or where the log does not say
 * @param doubt what could not be settled, if anything
 */
public record Interval(Instant start, @Nullable Instant end, @Nullable Doubt doubt) {
  /** Times to the minute and a rounded duration may be this far apart, and still agree. */
  private static final Duration ROUNDING = Duration.ofMinutes(2);

  /** Something about an outage's times that the user should hear of. */
  public enum Doubt {
    REPEATED_HOUR,
    SKIPPED_HOUR,
    ENDS_BEFORE_START
  }

  /** A time on the wall clock of a zone. */
  public record Wall(LocalDateTime time, ZoneId zone) {
    private List<ZoneOffset> offsets() {
      return zone.getRules().getValidOffsets(time);
    }

    /** One as a rule; two in the repeated hour, the earlier first. */
    private List<Instant> instants() {
      List<ZoneOffset> offsets = offsets();
      return switch (offsets.size()) {
        case 0 -> List.of(time.atZone(zone).toInstant());
        case 1 -> List.of(time.toInstant(offsets.get(0)));
        default -> List.of(time.toInstant(offsets.get(0)), time.toInstant(offsets.get(1)));
      };
    }
  }

  /** Takes the earliest reading in which the end follows the start, by the duration if it can. */
  public static Interval of(Wall start, @Nullable Wall end, @Nullable Duration duration) {
    List<Instant> starts = start.instants();
    List<Instant> ends = end == null ? List.of() : end.instants();
    Doubt skipped = start.offsets().isEmpty() ? Doubt.SKIPPED_HOUR : null;
    Doubt unsettled = starts.size() > 1 ? Doubt.REPEATED_HOUR : skipped;
    if (end == null) {
      return new Interval(
          starts.get(0), duration == null ? null : starts.get(0).plus(duration), unsettled);
    }
    List<Interval> possible = new ArrayList<>(1);
    List<Interval> agreeing = new ArrayList<>(1);
    for (Instant from : starts) {
      for (Instant to : ends) {
        if (!to.isBefore(from)) {
          Interval reading = new Interval(from, to, skipped);
          possible.add(reading);
          if (duration != null
              && Duration.between(from, to).minus(duration).abs().compareTo(ROUNDING) <= 0) {
            agreeing.add(reading);
          }
        }
      }
    }
    List<Interval> readings = agreeing.isEmpty() ? possible : agreeing;
    if (readings.isEmpty()) {
      return new Interval(starts.get(0), null, Doubt.ENDS_BEFORE_START);
    }
    Interval earliest = readings.get(0);
    return earliest.start.equals(readings.get(readings.size() - 1).start)
        ? earliest
        : new Interval(earliest.start, earliest.end, unsettled);
  }
}
