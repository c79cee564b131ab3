package io.cascadeadvisor.scorer.physics;

import static org.assertj.core.api.Assertions.assertThat;

import io.cascadeadvisor.core.tracking.Revision;
import io.cascadeadvisor.messages.Feed;
import io.cascadeadvisor.messages.MitigationList;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AgendaTest {
  private static final Duration MOMENT = Duration.ofMillis(1);
  private static final Feed LIVE = new Feed("g", null);

  private final Agenda agenda = new Agenda(() -> {});
  private final List<Job> sent = new ArrayList<>();

  @Test
  void aPlanOvertakenWhileItWaitsOrWhileItIsWorkedOutIsDropped() throws InterruptedException {
    List<Job> jobs = List.of(job(null, 1), job(null, 2), job(null, 3));
    agenda.add(jobs.get(0));
    Job begun = agenda.next(MOMENT);
    agenda.add(jobs.get(1));
    agenda.add(jobs.get(2));
    agenda.deliver(begun, () -> sent.add(begun));
    assertThat(jobs.get(2).settled()).isNotDone();
    drain();
    assertThat(sent).containsExactly(jobs.get(2));
    assertThat(jobs).allMatch(job -> job.settled().isDone());
  }

  @Test
  void aReplayGetsEveryPlanAfterLiveWork() throws InterruptedException {
    List<Job> jobs = List.of(job("drill", 1), job("drill", 2), job(null, 1));
    jobs.forEach(agenda::add);
    drain();
    assertThat(sent).containsExactly(jobs.get(2), jobs.get(0), jobs.get(1));
  }

  @Test
  void aNewPointPlansAgainUntilTheCascadeEndsOrMoves() throws InterruptedException {
    for (Runnable end :
        List.<Runnable>of(() -> agenda.overtake("null-c"), () -> agenda.handedOver(1))) {
      sent.clear();
      agenda.add(job(null, 1));
      drain();
      agenda.reconsider(new Feed("another", null));
      drain();
      agenda.reconsider(LIVE);
      drain();
      end.run();
      agenda.reconsider(LIVE);
      drain();
      assertThat(sent).hasSize(2);
    }
  }

  @Test
  void aFloodedReplayLosesItsOldestPlans() {
    Job oldest = job("drill", 1);
    agenda.add(oldest);
    IntStream.range(0, Agenda.MAX_REPLAYED).forEach(i -> agenda.add(job("drill", 2 + i)));
    assertThat(oldest.settled()).isCompletedWithValue(false);
  }

  private void drain() throws InterruptedException {
    for (Job job = agenda.next(MOMENT); job != null; job = agenda.next(MOMENT)) {
      Job taken = job;
      agenda.deliver(taken, () -> sent.add(taken));
    }
  }

  private static Job job(String replay, int revision) {
    MitigationList list =
        new MitigationList(
            1,
            "c-" + revision,
            "g",
            replay,
            replay + "-c",
            revision,
            Revision.Status.OPEN,
            Instant.EPOCH,
            null,
            List.of(),
            null);
    return new Job(list, List.of(), null, new CompletableFuture<>());
  }
}
