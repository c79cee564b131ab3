package io.cascadeadvisor.scorer.scoring;

import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.messages.CascadeUpdate;
import io.cascadeadvisor.messages.Message;
import io.cascadeadvisor.messages.Rejection;
import io.cascadeadvisor.messages.internal.Rehearsal;
import io.cascadeadvisor.messages.kafka.Cluster;
import io.cascadeadvisor.messages.kafka.Intake;
import io.cascadeadvisor.messages.kafka.Loop;
import io.cascadeadvisor.messages.kafka.Namespace;
import io.cascadeadvisor.messages.kafka.Outlet;
import io.cascadeadvisor.messages.kafka.Topic;
import io.cascadeadvisor.scorer.physics.CaseShelf;
import io.cascadeadvisor.scorer.physics.Planner;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Scores the cascades topic into the alerts and mitigations topics, at least once. An update that
 * is scored again after a crash gives the same alert, or one with another id. An update's offset is
 * committed only once its plans, if any, have followed.
 */
public final class Scorer extends Loop {
  private static final Duration POLL = Duration.ofMillis(100);

  private final Namespace namespace;
  private final CaseShelf cases;
  private final ScorerMeters meters;
  private final Outlet outlet;
  private final Intake intake;
  private final Planner planner;
  private final AlertPublisher publisher;
  private final SendWatch sends = new SendWatch();
  private final DryScoring dryScoring;
  private volatile @Nullable Rehearsal rehearsal;
  private boolean lookedUp;
  private int handovers;

  /** Prepares a scorer for a namespace whose topics exist. */
  public Scorer(
      Cluster cluster,
      Namespace namespace,
      ModelShelf models,
      CaseShelf cases,
      int top,
      MeterRegistry registry) {
    super("scorer");
    this.namespace = namespace;
    this.cases = cases;
    this.meters = new ScorerMeters(registry);
    this.outlet = Outlet.batching(cluster);
    this.planner = new Planner(namespace, cases, outlet, registry);
    this.publisher =
        new AlertPublisher(namespace, models, cases, top, outlet, planner, meters, sends);
    this.dryScoring = new DryScoring(namespace, models, top);
    this.intake =
        new Intake(
            cluster, namespace.topic(Topic.CASCADES), namespace.scorerGroup(), outlet::flush);
  }

  /** What follows alerts with plans. Its owner starts it, if there is a case. */
  public Planner planner() {
    return planner;
  }

  /** Has it warm up before it reports ready, and keep warm. Call this before the start. */
  public void warmUp() {
    rehearsal = new Rehearsal(dryScoring::lines, dryScoring::run);
  }

  @Override
  protected void step() throws InterruptedException {
    scoreWhatWaits();
    if (rehearsal != null) {
      lookUpOutputs();
      rehearsal.step();
    }
  }

  private void lookUpOutputs() {
    if (!lookedUp) {
      try (SendWatch.Span unused = sends.begin()) {
        outlet.lookUp(namespace.topic(Topic.ALERTS));
        outlet.lookUp(namespace.topic(Topic.MITIGATIONS));
      }
      lookedUp = true;
    }
  }

  private boolean isRehearsing() {
    return rehearsal != null && rehearsal.isOpening();
  }

  private void scoreWhatWaits() throws InterruptedException {
    List<CascadeUpdate> updates = new ArrayList<>();
    List<Long> arrivalsMs = new ArrayList<>();
    try (SendWatch.Span unused = sends.begin()) {
      for (ConsumerRecord<String, byte[]> record :
          intake.poll(isRehearsing() ? Duration.ZERO : POLL)) {
        try {
          CascadeUpdate update = Message.read(record.value(), CascadeUpdate.class);
          // Without a case, nothing that a reassessment brings is news.
          if (!update.reassessment() || cases.of(update.grid()) != null) {
            updates.add(update);
            arrivalsMs.add(record.timestamp());
          }
        } catch (InputException e) {
          reject(record, e);
        }
      }
      noteHandovers();
    }
    List<CompletableFuture<?>> owed = new ArrayList<>();
    BitSet overtaken = Backlog.overtaken(updates);
    for (int place = 0; place < updates.size(); place++) {
      if (overtaken.get(place)) {
        publisher.skip(updates.get(place), arrivalsMs.get(place));
      } else {
        owed.add(publisher.publish(updates.get(place), arrivalsMs.get(place)));
      }
    }
    try (SendWatch.Span unused = sends.begin()) {
      intake.doneAfter(CompletableFuture.allOf(owed.toArray(CompletableFuture<?>[]::new)));
    }
    meters.lag.set(intake.lag());
  }

  private void noteHandovers() {
    if (handovers != intake.handovers()) {
      handovers = intake.handovers();
      planner.handedOver(handovers);
      publisher.reassigned();
    }
  }

  private void reject(ConsumerRecord<String, byte[]> record, InputException why) {
    meters.unreadable.increment();
    outlet.send(namespace.record(Topic.REJECTED, Rejection.malformed(record, why.getMessage())));
  }

  @Override
  protected Health condition() {
    if (sends.isBlocked()) {
      return Health.waiting("blocked on sending: Kafka is not taking its alerts or mitigations");
    }
    if (!intake.hasJoined()) {
      return Health.waiting("joining its group");
    }
    return isRehearsing() ? Health.waiting("warming up") : Health.READY;
  }

  @Override
  protected void finish() {
    try (outlet;
        publisher) {
      intake.close();
    }
  }
}
