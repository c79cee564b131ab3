package io.cascadeadvisor.scorer.board;

import io.cascadeadvisor.models.Severity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One subscriber's way through the alerts. A newcomer starts with the open cascades. One that
 * resumes gets every alert that it missed or, where the journal no longer goes back that far, the
 * latest of each cascade that has changed: each alert stands alone, so it ends up knowing the same.
 */
public final class AlertReader {
  private final Alerts alerts;
  private final Filter filter;
  private final boolean gap;
  private List<Delivery> opening = new ArrayList<>();
  private Cursor place;
  private long sequence;

  /**
   * Which alerts a subscriber wants.
   *
   * @param grid null for every grid
   * @param severity the least
   */
  public record Filter(@Nullable String grid, Severity severity) {
    public boolean admits(Headline headline) {
      return admits(headline, headline.severity());
    }

    /** A cascade that falls below the severity is heard of once more, so that it is seen to go. */
    boolean admits(Headline headline, Severity earlier) {
      return (grid == null || grid.equals(headline.grid()))
          && (headline.severity().compareTo(severity) >= 0 || earlier.compareTo(severity) >= 0);
    }
  }

  /** An alert, and the place from which to resume after it. */
  public record Delivery(String json, Cursor place) {}

  /** Says that the journal has moved on without this reader. */
  public static final class TooSlow extends RuntimeException {}

  /** Starts from a place, or with null afresh. */
  public AlertReader(Alerts alerts, Filter filter, @Nullable Cursor from) {
    this.alerts = alerts;
    this.filter = filter;
    Alerts.Snapshot now = alerts.snapshot();
    if (from == null || !from.sharesTopicWith(now.end())) {
      gap = from != null;
      place = now.end().start();
      open(now, posted -> posted.headline().isOpen() && filter.admits(posted.headline()));
    } else {
      gap = !from.hasReached(now.journalStart());
      place = from;
      if (gap) {
        open(
            now,
            posted -> !from.hasPassed(posted) && filter.admits(posted.headline(), posted.peak()));
      }
    }
  }

  /** Whether it was asked to resume from a place since which not every alert is at hand. */
  public boolean beganWithGap() {
    return gap;
  }

  /** The place after everything that {@link #next} has returned. */
  public Cursor place() {
    return place;
  }

  /** Whatever has come since the last call. It never waits. */
  public List<Delivery> next() {
    if (!opening.isEmpty()) {
      List<Delivery> first = opening;
      opening = List.of();
      return first;
    }
    List<Posted> batch = alerts.after(sequence, place);
    if (batch == null) {
      throw new TooSlow();
    }
    List<Delivery> wanted = new ArrayList<>();
    for (Posted posted : batch) {
      sequence = posted.sequence();
      if (!place.hasPassed(posted)) {
        place = place.past(posted);
        if (filter.admits(posted.headline(), posted.before())) {
          wanted.add(new Delivery(posted.json(), place));
        }
      }
    }
    return wanted;
  }

  private void open(Alerts.Snapshot now, Predicate<Posted> wanted) {
    List<Posted> chosen =
        now.latest().stream()
            .filter(wanted)
            .sorted(Comparator.comparingLong(Posted::sequence))
            .toList();
    for (int i = 0; i < chosen.size(); i++) {
      place = i == chosen.size() - 1 ? place.atLeast(now.end()) : place.past(chosen.get(i));
      opening.add(new Delivery(chosen.get(i).json(), place));
    }
    place = place.atLeast(now.end());
  }
}
