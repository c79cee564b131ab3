package io.cascadeadvisor.core.tracking;

import io.cascadeadvisor.core.Event;
import io.cascadeadvisor.core.GroupingRule;
import io.cascadeadvisor.core.Outage;
import io.cascadeadvisor.core.Restoration;
import io.cascadeadvisor.core.Situation;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * Groups one grid's events as they arrive. Whatever their order within the lateness, and however
 * often they repeat, its cascades are those of {@link GroupingRule#group}.
 *
 * <p>It is deterministic and reads no clock, so a {@link Snapshot} and the calls made since are
 * enough to rebuild it. It is not thread-safe.
 */
public final class GridTracker {
  private final GroupingRule rule;
  private final Admission admission;
  private final Cascades cascades;
  private final LineStatus lines;

  /** What became of an event, and the changes that it made, in the order to publish them. */
  public record Outcome(Verdict verdict, List<Revision> revisions) {}

  /** Everything that a tracker knows, as plain data. */
  public record Snapshot(
      Admission.State admission, Cascades.State cascades, LineStatus.State lines) {}

  public GridTracker(GroupingRule rule, Duration lateness) {
    this(
        rule,
        lateness,
        new Snapshot(Admission.State.EMPTY, Cascades.State.EMPTY, LineStatus.State.EMPTY));
  }

  public GridTracker(GroupingRule rule, Duration lateness, Snapshot snapshot) {
    this.rule = rule;
    this.admission = new Admission(lateness, snapshot.admission());
    this.cascades = new Cascades(rule, snapshot.cascades());
    this.lines = new LineStatus(snapshot.lines());
  }

  /** Takes an event that arrived at the given wall-clock time. */
  public Outcome accept(Event event, Instant arrival) {
    Instant horizon = admission.horizon();
    Verdict verdict = admission.admit(event);
    if (verdict != Verdict.ACCEPTED) {
      return new Outcome(verdict, List.of());
    }
    cascades.retireBefore(horizon);
    lines.forgetBefore(horizon);

    Instant clock = admission.clock();
    List<Revision> revisions = new ArrayList<>(cascades.closeByEventTime(clock));
    if (event instanceof Outage reported) {
      Outage outage = lines.takeOut(reported);
      if (outage.isAutomatic()) {
        revisions.addAll(cascades.place(outage, clock, arrival));
      }
    } else if (event instanceof Restoration restoration) {
      lines.restore(restoration);
      revisions.addAll(cascades.restore(restoration));
    }
    return new Outcome(verdict, revisions);
  }

  /** Closes the cascades whose last outage arrived a cascade gap or more before this moment. */
  public List<Revision> closeIdle(Instant wallClock) {
    return cascades.closeByWallClock(wallClock);
  }

  /** Closes every open cascade, as at the end of a replay. */
  public List<Revision> closeAll() {
    return cascades.close(cascade -> true);
  }

  /** Frees memory by remembering only so many events. Older ones, and their peers, become late. */
  public void remember(int events) {
    admission.forgetBeyond(events);
    cascades.retireBefore(admission.horizon());
    lines.forgetBefore(admission.horizon());
  }

  /** What a forecast for the revision may know. */
  public Situation situation(Revision revision) {
    List<Outage> outages = revision.outages();
    Instant time = outages.get(outages.size() - 1).time();
    for (Outage outage : outages) {
      if (outage.restored() != null && outage.restored().isAfter(time)) {
        time = outage.restored();
      }
    }
    Outage first = outages.get(0);
    return new Situation(
        rule.cascade(outages),
        time,
        new Situation.Context(
            cascades.weekBefore(first), lines.out(first.time()), lines.restorationsReported()));
  }

  /** The earliest event time that is still accepted. */
  public Instant horizon() {
    return admission.horizon();
  }

  public int remembered() {
    return admission.remembered();
  }

  public int openCascades() {
    return cascades.open();
  }

  public Snapshot snapshot() {
    return new Snapshot(admission.state(), cascades.state(), lines.state());
  }
}
