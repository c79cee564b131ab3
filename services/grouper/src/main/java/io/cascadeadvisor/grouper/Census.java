package io.cascadeadvisor.grouper;

import io.cascadeadvisor.messages.Feed;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** What all of a process's tasks hold, as of their latest sweeps. Any thread may ask. */
final class Census {
  /** How many events one process remembers before the busiest feeds must forget their oldest. */
  static final int BUDGET_EVENTS = 200_000;

  record Count(Feed feed, Instant heard, int remembered, int openCascades) {}

  private final Map<Tracking, List<Count>> byTask = new ConcurrentHashMap<>();

  void update(Tracking task, Collection<FeedState> feeds) {
    byTask.put(
        task,
        feeds.stream()
            .map(
                state ->
                    new Count(
                        state.feed(), state.heard(), state.remembered(), state.openCascades()))
            .toList());
  }

  void forget(Tracking task) {
    byTask.remove(task);
  }

  Stream<Count> counts() {
    return byTask.values().stream().flatMap(List::stream);
  }

  /**
   * Shares the budget out. Feeds that need less than an equal share keep all that they have, and
   * the others split the rest, so a storm in one grid costs a quiet grid nothing.
   */
  int eventsAllowedPerFeed() {
    int[] needs = counts().mapToInt(Count::remembered).sorted().toArray();
    int left = BUDGET_EVENTS;
    for (int i = 0; i < needs.length; i++) {
      int share = left / (needs.length - i);
      if (needs[i] >= share) {
        return share;
      }
      left -= needs[i];
    }
    return Integer.MAX_VALUE;
  }
}
