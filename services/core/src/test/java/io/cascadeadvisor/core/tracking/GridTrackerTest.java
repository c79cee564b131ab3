package io.cascadeadvisor.core.tracking;

import static io.cascadeadvisor.core.Outages.NOON;
import static io.cascadeadvisor.core.Outages.minute;
import static io.cascadeadvisor.core.Outages.sketch;
import static io.cascadeadvisor.core.Outages.trip;
import static org.assertj.core.api.Assertions.assertThat;

import io.cascadeadvisor.core.Cascade;
import io.cascadeadvisor.core.Event;
import io.cascadeadvisor.core.GroupingRule;
import io.cascadeadvisor.core.Heartbeat;
import io.cascadeadvisor.core.Line;
import io.cascadeadvisor.core.Outage;
import io.cascadeadvisor.core.Restoration;
import io.cascadeadvisor.core.Situation;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class GridTrackerTest {
  private static final GroupingRule RULE = GroupingRule.STANDARD;
  private static final Duration HOUR = Duration.ofHours(1);

  private GridTracker tracker = new GridTracker(RULE, HOUR);
  private Revision latest;

  /** The revisions that an event causes, each as "A0#2 OPEN A | B". */
  private List<String> send(Event event) {
    return describe(tracker.accept(event, NOON).revisions());
  }

  private List<String> describe(List<Revision> revisions) {
    revisions.forEach(revision -> latest = revision);
    return revisions.stream()
        .map(
            r ->
                "%s#%d %s %s"
                    .formatted(
                        r.cascade(), r.number(), r.status(), sketch(RULE.cascade(r.outages()))))
        .toList();
  }

  private static Restoration restoration(String line, long minute) {
    return new Restoration("r" + line + minute, "default", line, minute(minute), null);
  }

  @Test
  void anOutageIsReportedAtOnceAndClosedByTheGridsClock() {
    assertThat(send(trip("A", 0))).containsExactly("A0#1 OPEN A");
    assertThat(send(new Heartbeat("default", minute(59)))).isEmpty();
    assertThat(send(trip("B", 60))).containsExactly("A0#2 CLOSED A", "B60#1 OPEN B");
  }

  @Test
  void silenceClosesACascadeAndALateOutageReopensIt() {
    send(trip("A", 0));
    assertThat(tracker.closeIdle(minute(59))).isEmpty();
    assertThat(describe(tracker.closeIdle(minute(60)))).containsExactly("A0#2 CLOSED A");
    assertThat(send(trip("B", 30))).containsExactly("A0#3 OPEN A | B");
  }

  @Test
  void aLateOutageRenumbersGenerationsAndTheCascadeKeepsItsName() {
    send(trip("A", 10));
    send(trip("C", 12));
    assertThat(send(trip("B", 11))).containsExactly("A10#3 OPEN A B C");
    assertThat(send(trip("Z", 0))).containsExactly("A10#4 OPEN Z | A B C");
  }

  @Test
  void aLateOutageMergesTwoCascades() {
    send(trip("A", 0));
    send(trip("C", 80));
    assertThat(send(trip("B", 40))).containsExactly("A0#3 OPEN A | B | C", "C80#2 MERGED C");
    assertThat(latest.mergedInto()).isEqualTo("A0");
  }

  @Test
  void repeatsAndEventsBeyondTheLatenessChangeNothing() {
    send(trip("A", 0));
    send(trip("B", 200));
    GridTracker.Snapshot before = tracker.snapshot();
    assertThat(tracker.accept(trip("A", 0), NOON).verdict()).isEqualTo(Verdict.REPEATED);
    assertThat(tracker.accept(trip("C", 139), NOON).verdict()).isEqualTo(Verdict.LATE);
    assertThat(tracker.snapshot()).isEqualTo(before);
    assertThat(send(trip("C", 140))).containsExactly("C140#1 CLOSED C");
  }

  @Test
  void aForgottenIdIsLateRatherThanCountedTwice() {
    send(trip("A", 0));
    send(trip("B", 1));
    tracker.remember(1);
    assertThat(tracker.accept(trip("A", 0), NOON).verdict()).isEqualTo(Verdict.LATE);
    assertThat(send(trip("C", 5))).containsExactly("A0#3 OPEN A B | C");
  }

  @Test
  void aRestorationRevisesAnOpenCascade() {
    send(trip("A", 0));
    assertThat(send(restoration("A", 5))).containsExactly("A0#2 OPEN A");
    Situation situation = tracker.situation(latest);
    assertThat(situation.time()).isEqualTo(minute(5));
    assertThat(situation.cascade().first().restored()).isEqualTo(minute(5));
    assertThat(situation.context().linesOut()).isEmpty();
  }

  @Test
  void aRestorationMayOvertakeItsOutage() {
    assertThat(send(restoration("A", 0))).isEmpty();
    send(trip("A", 0));
    assertThat(tracker.situation(latest).context().linesOut()).isEmpty();
  }

  @Test
  void aLineThatTripsInTheMinuteOfItsRestorationIsOut() {
    send(trip("A", 0));
    send(restoration("A", 5));
    send(trip("A", 5));
    assertThat(tracker.situation(latest).context().linesOut()).containsExactly("A");
  }

  @Test
  void olderTripsCountAsStillOutOnlyWhereRestorationsAreReported() {
    send(new Outage("p", "default", Line.named("P"), minute(0), Outage.Kind.PLANNED, null));
    send(trip("A", 0));
    send(trip("B", 500));
    assertThat(tracker.situation(latest).context().linesOut()).containsExactly("B", "P");
    send(restoration("B", 501));
    assertThat(tracker.situation(latest).context().linesOut()).containsExactly("A", "P");
  }

  @Test
  void theContextHoldsTheWeekBeforeTheCascade() {
    int week = 7 * 24 * 60;
    List.of(trip("A", 0), trip("B", 1), trip("C", 999), trip("D", week + 1), trip("E", week + 9))
        .forEach(this::send);
    assertThat(tracker.situation(latest).context().recent())
        .containsExactly(trip("B", 1), trip("C", 999));
  }

  @Test
  void aLongCascadeKeepsTheWholeWeekBeforeItsStart() {
    long week = Duration.ofDays(7).toMinutes();
    send(trip("A", 1));
    LongStream.range(0, 8).forEach(step -> send(trip("B", week + 30 * step)));
    assertThat(tracker.situation(latest).context().recent()).containsExactly(trip("A", 1));
  }

  @Test
  void aTimelineNeverShowsAnOutagesEndBeforeItHappens() {
    List<Outage> log =
        List.of(trip("A", 0).withRestored(minute(0)), trip("B", 5).withRestored(minute(9)));
    List<List<Instant>> ends = new ArrayList<>();
    Timeline.situations(
        log,
        RULE,
        (outage, known) ->
            ends.add(known.cascade().outages().stream().map(Outage::restored).toList()));
    assertThat(ends).hasSize(2);
    assertThat(ends.get(0)).containsExactly((Instant) null);
    assertThat(ends.get(1)).containsExactly(minute(0), null);
  }

  @Property(seed = "2016", tries = 400)
  void anyArrivalOrderWithinTheLatenessGivesTheBatchGrouping(@ForAll long seed) {
    assertEqualsBatch(
        new Random(seed), 60, new int[] {0, 30, 60, 61, 600, 2_400, 3_599, 3_600, 7_000});
  }

  @Property(seed = "1999", tries = 4)
  void soItDoesWhereCascadesAreCut(@ForAll long seed) {
    assertEqualsBatch(new Random(seed), 2_300, new int[] {0, 0, 1, 5, 61});
  }

  private void assertEqualsBatch(Random random, int count, int[] gapSeconds) {
    record Delivery(Outage outage, Instant at) {}
    List<Outage> log = new ArrayList<>();
    List<Delivery> deliveries = new ArrayList<>();
    Instant time = NOON;
    for (int i = 0; i < count; i++) {
      time = time.plusSeconds(gapSeconds[random.nextInt(gapSeconds.length)]);
      Outage outage = Outage.automatic("o" + i, Line.named("L" + random.nextInt(8)), time);
      log.add(outage);
      for (int copies = 1 + random.nextInt(2); copies > 0; copies--) {
        deliveries.add(new Delivery(outage, time.plusSeconds(random.nextInt(3_601))));
      }
    }
    deliveries.sort(Comparator.comparing(Delivery::at));

    tracker = new GridTracker(RULE, HOUR);
    Map<String, Revision> published = new HashMap<>();
    for (Delivery delivery : deliveries) {
      List<Revision> revisions = new ArrayList<>(tracker.closeIdle(delivery.at()));
      revisions.addAll(tracker.accept(delivery.outage(), delivery.at()).revisions());
      for (Revision revision : revisions) {
        Revision previous = published.put(revision.cascade(), revision);
        assertThat(revision.number()).isEqualTo(previous == null ? 1 : previous.number() + 1);
        assertThat(previous == null ? null : previous.status())
            .isNotEqualTo(Revision.Status.MERGED);
      }
      if (random.nextInt(20) == 0) {
        tracker = new GridTracker(RULE, HOUR, tracker.snapshot());
      }
    }

    List<Cascade> streamed =
        published.values().stream()
            .filter(revision -> revision.status() != Revision.Status.MERGED)
            .map(revision -> RULE.cascade(revision.outages()))
            .sorted(Comparator.comparing(Cascade::first, Outage.ORDER))
            .toList();
    assertThat(streamed).isEqualTo(RULE.group(log));
  }
}
