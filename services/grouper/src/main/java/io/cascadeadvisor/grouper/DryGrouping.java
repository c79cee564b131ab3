package io.cascadeadvisor.grouper;

import io.cascadeadvisor.core.Envelope;
import io.cascadeadvisor.core.Event;
import io.cascadeadvisor.core.EventJson;
import io.cascadeadvisor.core.GroupingRule;
import io.cascadeadvisor.core.Json;
import io.cascadeadvisor.messages.Feed;
import io.cascadeadvisor.messages.kafka.Namespace;
import io.cascadeadvisor.messages.kafka.Topic;
import java.time.Instant;
import java.util.List;

/** The grouper's work on a feed that is then thrown away, for a rehearsal. */
final class DryGrouping {
  private DryGrouping() {}

  static void run(Namespace namespace, List<Event> events) {
    Instant now = Instant.now();
    FeedState state =
        new FeedState(
            new Feed(events.get(0).grid(), null),
            GroupingRule.STANDARD,
            GrouperSettings.DEFAULT_LATENESS,
            now);
    for (Event event : events) {
      Envelope parsed = EventJson.parse(EventJson.format(Envelope.live(event)));
      JournalEntry accept =
          new JournalEntry.Accept(
              parsed, now, false, GrouperSettings.DEFAULT_SAME_TRIP_WINDOW, false, false);
      for (JournalEntry step : List.of(new JournalEntry.Advance(event.time()), accept)) {
        Json.bytes(new FeedStore.Entry(1, step));
        state
            .apply(step)
            .toPublish()
            .forEach(revision -> namespace.record(Topic.CASCADES, state.update(revision, true)));
      }
    }
    Json.bytes(new FeedStore.Head(FeedStore.VERSION, 1, 1));
    Json.bytes(state.snapshot());
  }
}
