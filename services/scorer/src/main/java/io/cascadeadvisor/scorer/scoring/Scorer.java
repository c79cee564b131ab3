package io.cascadeadvisor.scorer.scoring;

import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.messages.CascadeUpdate;
import io.cascadeadvisor.messages.Message;
import io.cascadeadvisor.messages.MitigationList;
import io.cascadeadvisor.messages.Rejection;
import io.cascadeadvisor.messages.kafka.Cluster;
import io.cascadeadvisor.messages.kafka.Intake;
import io.cascadeadvisor.messages.kafka.Loop;
import io.cascadeadvisor.messages.kafka.Namespace;
import io.cascadeadvisor.messages.kafka.Outlet;
import io.cascadeadvisor.messages.kafka.Topic;
import io.cascadeadvisor.models.Model;
import io.cascadeadvisor.scorer.physics.CaseShelf;
import io.cascadeadvisor.scorer.physics.Planner;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Scores the cascades topic into the alerts and mitigations topics, at least once. It keeps no
 * state, so an update that is scored again after a crash gives the same alert. An update's offset
 * is committed only once its plans, if any, have followed.
 */
public final class Scorer extends Loop {
  private static final Logger LOG = LoggerFactory.getLogger(Scorer.class);
  private static final Duration POLL = Duration.ofMillis(100);

  /** Leaves room for headers under Kafka's default limit of 1 MB. */
  private static final int MAX_MESSAGE_BYTES = 900_000;

  private final Namespace namespace;
  private final ModelShelf models;
  private final int top;
  private final ScorerMeters meters;
  private final Outlet outlet;
  private final Intake intake;
  private final Planner planner;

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
    this.models = models;
    this.top = top;
    this.meters = new ScorerMeters(registry);
    this.outlet = new Outlet(cluster);
    this.planner = new Planner(namespace, cases, outlet, registry);
    this.intake =
        new Intake(
            cluster, namespace.topic(Topic.CASCADES), namespace.scorerGroup(), outlet::flush);
  }

  /** What follows alerts with plans. Its owner starts it, if there is a case. */
  public Planner planner() {
    return planner;
  }

  @Override
  protected void step() {
    List<CascadeUpdate> updates = new ArrayList<>();
    List<Long> arrivalsMs = new ArrayList<>();
    for (ConsumerRecord<String, byte[]> record : intake.poll(POLL)) {
      try {
        updates.add(Message.read(record.value(), CascadeUpdate.class));
        arrivalsMs.add(record.timestamp());
      } catch (InputException e) {
        reject(record, e);
      }
    }
    planner.handedOver(intake.handovers());
    List<CompletableFuture<?>> plans = new ArrayList<>();
    BitSet overtaken = Backlog.overtaken(updates);
    meters.skipped.increment(overtaken.cardinality());
    for (int place = 0; place < updates.size(); place++) {
      if (!overtaken.get(place)) {
        CascadeUpdate update = updates.get(place);
        planner.overtake(update);
        plans.add(planner.follow(update, publish(update, arrivalsMs.get(place), top)));
      }
    }
    intake.doneAfter(CompletableFuture.allOf(plans.toArray(CompletableFuture<?>[]::new)));
    meters.lag.set(intake.lag());
  }

  private MitigationList publish(CascadeUpdate update, long arrivalMs, int length) {
    Scored scored = score(update, length);
    ProducerRecord<String, byte[]> alert = namespace.record(Topic.ALERTS, scored.alert());
    if (alert.value().length > MAX_MESSAGE_BYTES && length > 1) {
      return publish(update, arrivalMs, length / 2);
    }
    outlet.send(alert, () -> meters.published(scored.alert(), arrivalMs));
    outlet.send(namespace.record(Topic.MITIGATIONS, scored.mitigations()));
    return scored.mitigations();
  }

  /** Whatever becomes of the model, operators still hear of the outage. */
  private Scored score(CascadeUpdate update, int length) {
    Model model = models.of(update.grid());
    if (model == null) {
      meters.unscored.increment();
      return Scored.withoutForecast(
          update, "No model is set for grid " + update.grid() + ": add --model GRID=FILE.");
    }
    Timer.Sample sample = Timer.start();
    try {
      return Scored.of(update, model, length);
    } catch (RuntimeException e) {
      LOG.error("The model failed on {}", update.id(), e);
      meters.unscored.increment();
      return Scored.withoutForecast(update, "The model failed: see the scorer's log.");
    } finally {
      sample.stop(meters.scoring);
    }
  }

  private void reject(ConsumerRecord<String, byte[]> record, InputException why) {
    meters.unreadable.increment();
    outlet.send(namespace.record(Topic.REJECTED, Rejection.malformed(record, why.getMessage())));
  }

  @Override
  protected Health condition() {
    return intake.hasJoined() ? Health.READY : Health.waiting("joining its group");
  }

  @Override
  protected void finish() {
    try (outlet) {
      intake.close();
    }
  }
}
