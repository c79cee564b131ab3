package io.cascadeadvisor.scorer.scoring;

import static io.cascadeadvisor.models.Wording.count;

import io.cascadeadvisor.core.Cascade;
import io.cascadeadvisor.core.tracking.Revision.Status;
import io.cascadeadvisor.messages.CascadeUpdate;
import io.cascadeadvisor.models.Wording;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an alert says about how its news came. */
final class FeedCaveats {
  /** News that took longer than this to arrive is old. */
  static final Duration OLD = Duration.ofMinutes(15);

  /** It gives no figure, so that scoring the update once more gives the same alert. */
  static final String DELAYED =
      "This is old news: it waited over %d minutes to be scored, and the grid may have changed since."
          .formatted(OLD.toMinutes());

  private FeedCaveats() {}

  /** Those that follow from the update alone. */
  static List<String> of(CascadeUpdate update, Cascade cascade) {
    List<String> caveats = new ArrayList<>();
    String old = oldNews(update, cascade);
    if (old != null) {
      caveats.add(old);
    }
    List<String> found = update.foundAfterGap();
    if (!found.isEmpty()) {
      caveats.add(
          "%s%s found open after a gap in the feed, so the time given may be later than the trip."
              .formatted(
                  found.get(0),
                  found.size() == 1
                      ? " was"
                      : " and " + count(found.size() - 1L, "other line") + " were"));
    }
    if (cascade.isCut()) {
      caveats.add(
          "This cascade was cut at %d outages. Later ones start a new cascade."
              .formatted(cascade.size()));
    }
    return caveats;
  }

  /** A sentence if the cascade's latest outage was old when the grouper heard of it. */
  static @Nullable String oldNews(CascadeUpdate update, Cascade cascade) {
    Instant received = update.received();
    if (received == null || update.status() == Status.MERGED) {
      return null;
    }
    // Duration.between throws and catches an exception for a date that is centuries off.
    Duration age = Duration.ofMillis(cascade.last().time().until(received, ChronoUnit.MILLIS));
    if (age.compareTo(OLD) <= 0) {
      return null;
    }
    return "This is old news: the latest outage was %s old when word of it came, and the grid may have changed since."
        .formatted(Wording.span(age));
  }
}
