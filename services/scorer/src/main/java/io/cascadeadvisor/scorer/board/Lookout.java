package io.cascadeadvisor.scorer.board;

import io.cascadeadvisor.core.tracking.Revision;
import io.cascadeadvisor.messages.FeedStatus;
import io.cascadeadvisor.messages.kafka.Worker;
import io.cascadeadvisor.scorer.board.Status.FeedHealth;
import io.cascadeadvisor.scorer.board.Status.FeedState;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sums a board up for people, together with every reason to doubt it. */
public final class Lookout {
  private static final int MAX_FEEDS = 50;
  private static final int MAX_OPEN = 200;
  private static final int MAX_RECENT = 30;
  private static final int TOLERABLE_LAG = 10_000;

  private static final Comparator<Headline> MOST_URGENT_FIRST =
      Comparator.comparing((Headline each) -> each.replay() != null)
          .thenComparing(Headline::severity, Comparator.reverseOrder())
          .thenComparing(Headline::start, Comparator.reverseOrder())
          .thenComparing(Headline::cascade);

  private final Board board;
  private final Follower follower;
  private final Supplier<Worker.Health> service;
  private final Clock clock;
  private final Duration feedTimeout;

  public Lookout(
      Board board,
      Follower follower,
      Supplier<Worker.Health> service,
      Clock clock,
      Duration feedTimeout) {
    this.board = board;
    this.follower = follower;
    this.service = service;
    this.clock = clock;
    this.feedTimeout = feedTimeout;
  }

  public Status status() {
    Instant now = clock.instant();
    List<FeedHealth> feeds =
        board.feeds().stream()
            .map(feed -> new FeedHealth(feed.grid(), feed.replay(), feed.time(), state(feed, now)))
            .sorted(
                Comparator.comparing((FeedHealth feed) -> feed.replay() != null)
                    .thenComparing(FeedHealth::state)
                    .thenComparing(FeedHealth::grid))
            .limit(MAX_FEEDS)
            .toList();
    return new Status(now, trouble(), feeds);
  }

  public Overview overview() {
    List<Posted> all = follower.hasCaughtUp() ? board.alerts().latest() : List.of();
    List<Posted> open = all.stream().filter(posted -> posted.headline().isOpen()).toList();
    return new Overview(
        status(),
        open.size(),
        open.stream()
            .sorted(Comparator.comparing(Posted::headline, MOST_URGENT_FIRST))
            .limit(MAX_OPEN)
            .map(this::row)
            .toList(),
        all.stream()
            .filter(posted -> posted.headline().status() == Revision.Status.CLOSED)
            .sorted(
                Comparator.comparing((Posted posted) -> posted.headline().time())
                    .thenComparingLong(Posted::sequence)
                    .reversed())
            .limit(MAX_RECENT)
            .map(this::row)
            .toList());
  }

  private Overview.Row row(Posted posted) {
    return new Overview.Row(posted.headline(), board.standing(posted), board.stamp(posted));
  }

  private FeedState state(FeedStatus feed, Instant now) {
    if (feed.finished()) {
      return FeedState.FINISHED;
    }
    return feed.time().plus(feedTimeout).isBefore(now) ? FeedState.SILENT : FeedState.ALIVE;
  }

  private @Nullable String trouble() {
    Worker.Health health = service.get();
    if (health.state() != Worker.State.READY) {
      return "The service is not ready (" + health.detail() + ").";
    }
    if (follower.lag() > TOLERABLE_LAG) {
      return "This replica is %,d records behind Kafka.".formatted(follower.lag());
    }
    return board.alerts().hasOverflowed()
        ? "More cascades are open than this replica can hold, and the least severe are left out."
        : null;
  }
}
