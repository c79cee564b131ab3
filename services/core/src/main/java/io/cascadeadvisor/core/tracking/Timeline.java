package io.cascadeadvisor.core.tracking;

import io.cascadeadvisor.core.Event;
import io.cascadeadvisor.core.GroupingRule;
import io.cascadeadvisor.core.Outage;
import io.cascadeadvisor.core.Restoration;
import io.cascadeadvisor.core.Situation;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Turns a log, which knows how each outage ended, back into what a feed would have said when. */
public final class Timeline {
  private Timeline() {}

  /**
   * The log's outages, stripped of their ends, and a restoration for each end, in time order. Logs
   * keep time to the minute, so ties are common: the restorations of earlier outages come first,
   * then the outages, and then the restorations of those that were reclosed at once.
   */
  public static List<Event> events(Collection<Outage> log) {
    record Step(Event event, int phase) {}
    List<Step> steps = new ArrayList<>();
    for (Outage outage : log.stream().sorted(Outage.ORDER).toList()) {
      steps.add(new Step(outage.withRestored(null), 1));
      Instant restored = outage.restored();
      if (restored != null) {
        Restoration restoration =
            new Restoration(
                outage.id() + "-restored",
                outage.grid(),
                outage.line().name(),
                restored,
                outage.id());
        steps.add(new Step(restoration, restored.isAfter(outage.time()) ? 0 : 2));
      }
    }
    steps.sort(
        Comparator.comparing((Step step) -> step.event().time()).thenComparingInt(Step::phase));
    return steps.stream().map(Step::event).toList();
  }

  /** The same as {@link #alerts}, for trips alone. */
  public static void situations(
      Collection<Outage> log, GroupingRule rule, BiConsumer<Outage, Situation> consumer) {
    alerts(
        log,
        rule,
        (event, situation) -> {
          if (event instanceof Outage outage) {
            consumer.accept(outage, situation);
          }
        });
  }

  /** A log as it stood at a moment: without later outages, and without later restorations. */
  public static List<Outage> knownAt(Instant moment, Collection<Outage> log) {
    return log.stream()
        .filter(outage -> outage.time().isBefore(moment))
        .map(
            outage ->
                outage.restored() == null || outage.restored().isBefore(moment)
                    ? outage
                    : outage.withRestored(null))
        .toList();
  }

  /**
   * Plays the log through the tracker that the grouper runs, and hands over each trip or
   * restoration that revises a cascade, with the situation that its alert would have been scored
   * on.
   */
  public static void alerts(
      Collection<Outage> log, GroupingRule rule, BiConsumer<Event, Situation> consumer) {
    Map<String, GridTracker> trackers = new HashMap<>();
    for (Event event : events(log)) {
      GridTracker tracker =
          trackers.computeIfAbsent(event.grid(), grid -> new GridTracker(rule, Duration.ZERO));
      for (Revision revision : tracker.accept(event, Instant.EPOCH).revisions()) {
        if (revision.trigger() != null) {
          consumer.accept(event, tracker.situation(revision));
        }
      }
    }
  }
}
