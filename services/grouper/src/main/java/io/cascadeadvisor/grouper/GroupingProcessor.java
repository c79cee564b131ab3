package io.cascadeadvisor.grouper;

import io.cascadeadvisor.core.Envelope;
import io.cascadeadvisor.core.GroupingRule;
import io.cascadeadvisor.core.OperatingPoint;
import io.cascadeadvisor.core.ReassessRequest;
import io.cascadeadvisor.core.tracking.Revision;
import io.cascadeadvisor.core.tracking.Verdict;
import io.cascadeadvisor.core.tracking.internal.SwitchingState;
import io.cascadeadvisor.grouper.internal.InputProgress;
import io.cascadeadvisor.messages.Feed;
import io.cascadeadvisor.messages.FeedStatus;
import io.cascadeadvisor.messages.PointUpdate;
import io.cascadeadvisor.messages.Rejection.Reason;
import io.cascadeadvisor.messages.kafka.Topic;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Groups the feeds of one partition. Their state is worked on in memory and written through to the
 * store. Kafka Streams closes a task whose transaction fails, so memory never runs ahead of what
 * was committed for longer than the task lives.
 */
final class GroupingProcessor
    extends ContextualProcessor<String, Checked.Local, String, TopicValue> {
  static final int MAX_FEEDS = 10_000;
  static final Duration HOLD = Duration.ofMillis(25);
  static final Duration SWEEP = Duration.ofSeconds(1);

  /** How long a replay run's state outlives its last event. */
  static final Duration REPLAY_LIFETIME = Duration.ofDays(1);

  /** What all of a process's tasks share. */
  record Shared(
      GrouperSettings settings,
      InputProgress progress,
      Retirements retirements,
      RecordFactory records,
      GrouperMeters meters,
      FeedSummaries summaries) {}

  private final Shared shared;
  private final GrouperSettings settings;
  private final RecordFactory records;
  private final Map<Feed, FeedState> feeds = new LinkedHashMap<>();
  private final Set<FeedState> holding = new LinkedHashSet<>();
  private final BurstDetector bursts = new BurstDetector();
  private @Nullable Cancellable release;

  // Kafka Streams calls init before anything else, and again when it revives a closed task.
  @SuppressWarnings("NullAway.Init")
  private FeedStore store;

  @SuppressWarnings("NullAway.Init")
  private FeedClocks clocks;

  @SuppressWarnings("NullAway.Init")
  private FeedReporter reporter;

  GroupingProcessor(Shared shared) {
    this.shared = shared;
    this.settings = shared.settings();
    this.records = shared.records();
  }

  @Override
  public void init(ProcessorContext<String, TopicValue> context) {
    super.init(context);
    store = new FeedStore(context.getStateStore(GrouperTopology.STORE));
    clocks = new FeedClocks(shared.progress(), settings.clock().instant());
    reporter = new FeedReporter(shared.retirements());
    for (FeedState state : store.load()) {
      feeds.put(state.feed(), state);
      releaseSoonIfHolding(state);
      if (state.feed().replay() == null) {
        // The last owner may have stopped between an event and the status that follows it.
        reporter.mayHaveChanged(state.feed());
      }
    }
    context.schedule(SWEEP, PunctuationType.WALL_CLOCK_TIME, this::sweep);
  }

  @Override
  public void close() {
    shared.summaries().forget(this);
    feeds.clear();
    holding.clear();
    release = null;
  }

  @Override
  public void process(Record<String, Checked.Local> record) {
    Envelope envelope = record.value().envelope();
    Feed feed = Feed.of(envelope);
    Instant now = settings.clock().instant();
    if (envelope.event() instanceof ReassessRequest) {
      if (feeds.containsKey(feed)) {
        apply(stateOf(feed, now), new JournalEntry.Reassess(), record.timestamp());
      }
    } else if (feeds.size() >= MAX_FEEDS && !feeds.containsKey(feed)) {
      reject(
          record,
          Reason.TOO_LARGE,
          "A partition tracks at most %d grids and replay runs. Check the field 'grid'."
              .formatted(MAX_FEEDS));
    } else if (envelope.event() instanceof OperatingPoint point) {
      takePoint(stateOf(feed, now), point, record, now);
    } else {
      takeEvent(stateOf(feed, now), envelope, record, now);
    }
  }

  private void takeEvent(
      FeedState state, Envelope envelope, Record<String, Checked.Local> record, Instant now) {
    Feed feed = state.feed();
    // A replay without sources is a log, and must give what a backtest of that log gives.
    boolean isLog = feed.replay() != null && envelope.source() == null;
    boolean ordered =
        (shared.progress().isOrdered()
                && ValidationProcessor.sourceOf(record, records).partition() == 0)
            || (feed.replay() != null && ValidationProcessor.wasKeyed(record));
    Instant time = envelope.event().time();
    if (ordered && !envelope.isFromOperator() && state.anyClosesBy(time)) {
      // A cascade's last update must show the grid as it left it, not as this event finds it.
      apply(state, new JournalEntry.Advance(time), record.timestamp());
    }
    JournalEntry entry =
        new JournalEntry.Accept(
            envelope,
            now,
            bursts.count(now),
            isLog ? null : settings.sameTripWindow(),
            !ordered,
            settings.reassessed().test(feed.grid()));
    FeedState.Result result = state.apply(entry);
    shared.meters().countEvent(result.verdict());
    if (result.verdict() == Verdict.LATE) {
      reject(
          record,
          Reason.LATE,
          "Its time, %s, is before %s, the earliest that its grid still takes. Check the sender's clock, raise --lateness, or send history as a replay."
              .formatted(time, state.horizon()));
      return;
    }
    journalAndPublish(state, entry, result.toPublish(), record.timestamp());
    if (result.verdict() == Verdict.ACCEPTED && !envelope.isFromOperator()) {
      reporter.hear(feed, envelope, shared.progress().caughtUpTo(), now);
    }
  }

  private void takePoint(
      FeedState state, OperatingPoint point, Record<String, Checked.Local> record, Instant now) {
    List<String> out = point.linesOut();
    JournalEntry entry =
        new JournalEntry.Point(
            point.time(),
            out == null ? null : new SwitchingState(point.time(), now, new TreeSet<>(out)),
            settings.reassessed().test(point.grid()));
    FeedState.Result result = state.apply(entry);
    shared.meters().countEvent(result.verdict());
    if (result.verdict() == Verdict.ACCEPTED) {
      PointUpdate update = PointUpdate.of(state.feed(), point);
      context().forward(records.record(Topic.OPERATING_POINTS, update, record.timestamp()));
      journalAndPublish(state, entry, result.toPublish(), record.timestamp());
    } else if (result.verdict() == Verdict.LATE) {
      reject(
          record,
          Reason.LATE,
          "Its grid has an operating point newer than %s. Send them in order."
              .formatted(point.time()));
    }
  }

  private FeedState stateOf(Feed feed, Instant now) {
    GroupingRule rule = settings.rules().apply(feed.grid());
    FeedState state =
        feeds.computeIfAbsent(feed, key -> new FeedState(key, rule, settings.lateness(), now));
    FeedState reconfigured = state.reconfigured(rule, settings.lateness());
    if (reconfigured == null) {
      return state;
    }
    holding.remove(state);
    feeds.put(feed, reconfigured);
    store.snapshot(reconfigured);
    releaseSoonIfHolding(reconfigured);
    return reconfigured;
  }

  /** Scheduled only while needed, because every punctuation costs a transaction. */
  private void releaseSoonIfHolding(FeedState state) {
    if (state.isHolding() && holding.add(state) && release == null) {
      release = context().schedule(HOLD, PunctuationType.WALL_CLOCK_TIME, this::release);
    }
  }

  private void release(long timestamp) {
    List<FeedState> due = List.copyOf(holding);
    holding.clear();
    due.forEach(state -> apply(state, new JournalEntry.Release(), timestamp));
    GroupCommit.whenDrained(context());
    if (release != null) {
      release.cancel();
      release = null;
    }
  }

  private void sweep(long timestamp) {
    Instant now = settings.clock().instant();
    int share =
        StateBudget.eventsPerFeed(
            shared.summaries().all().mapToInt(FeedSummaries.Summary::remembered));
    for (FeedState state : List.copyOf(feeds.values())) {
      passTime(state, now, timestamp);
      if (state.remembered() > share) {
        apply(state, new JournalEntry.Remember(share), timestamp);
      }
      FeedStatus status = reporter.due(state, now);
      if (status != null) {
        context().forward(records.record(Topic.FEEDS, status, timestamp));
      }
      if (state.feed().replay() != null
          && state.openCascades() == 0
          && state.heard().plus(REPLAY_LIFETIME).isBefore(now)) {
        drop(state.feed(), timestamp);
      }
    }
    shared
        .summaries()
        .update(this, feeds.values().stream().map(state -> reporter.summary(state, now)).toList());
    shared.meters().refreshGrids();
    GroupCommit.whenDrained(context());
  }

  private void passTime(FeedState state, Instant now, long timestamp) {
    JournalEntry advance = clocks.advance(state, now);
    if (advance != null) {
      apply(state, advance, timestamp);
    }
    JournalEntry close = clocks.closeIdle(state);
    if (close != null) {
      List<Revision> closed = state.apply(close).toPublish();
      if (!closed.isEmpty()) {
        journalAndPublish(state, close, closed, timestamp);
      }
    }
  }

  private void drop(Feed feed, long timestamp) {
    feeds.remove(feed);
    clocks.forget(feed);
    reporter.forget(feed);
    store.delete(feed);
    for (Topic compacted : List.of(Topic.FEEDS, Topic.OPERATING_POINTS)) {
      context().forward(new Record<>(feed.key(), new TopicValue(compacted, null), timestamp));
    }
  }

  private void apply(FeedState state, JournalEntry entry, long timestamp) {
    journalAndPublish(state, entry, state.apply(entry).toPublish(), timestamp);
  }

  private void journalAndPublish(
      FeedState state, JournalEntry entry, List<Revision> revisions, long timestamp) {
    store.record(state, entry);
    revisions.forEach(revision -> context().forward(records.update(state, revision, timestamp)));
    releaseSoonIfHolding(state);
    reporter.mayHaveChanged(state.feed());
  }

  private void reject(Record<String, Checked.Local> record, Reason reason, String message) {
    context()
        .forward(
            records.rejection(
                reason,
                message,
                ValidationProcessor.sourceOf(record, records),
                record.withValue(record.value().sent())));
  }
}
