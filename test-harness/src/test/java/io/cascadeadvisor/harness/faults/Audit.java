package io.cascadeadvisor.harness.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.cascadeadvisor.core.Cascade;
import io.cascadeadvisor.core.GroupingRule;
import io.cascadeadvisor.core.Outage;
import io.cascadeadvisor.core.tracking.Revision.Status;
import io.cascadeadvisor.harness.AdvisorProcess;
import io.cascadeadvisor.messages.Alert;
import io.cascadeadvisor.messages.CascadeUpdate;
import io.cascadeadvisor.messages.Message;
import io.cascadeadvisor.messages.Rejection;
import io.cascadeadvisor.messages.kafka.Cluster;
import io.cascadeadvisor.messages.kafka.Listener;
import io.cascadeadvisor.messages.kafka.Namespace;
import io.cascadeadvisor.messages.kafka.Subscription;
import io.cascadeadvisor.messages.kafka.Topic;
import io.cascadeadvisor.messages.kafka.Workers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Follows the pipeline's topics as a subscriber would, and holds them to what was sent. */
final class Audit implements AutoCloseable {
  private final Workers listeners = new Workers();
  private final Map<String, CascadeUpdate> updatesById = new HashMap<>();
  private final Map<String, CascadeUpdate> lastUpdates = new HashMap<>();
  private final Map<String, Alert> alertsById = new HashMap<>();
  private final Map<String, Long> alertNanosById = new HashMap<>();
  private final List<String> faults = new ArrayList<>();
  private int repeatedAlerts;

  Audit(Cluster cluster, Namespace namespace) {
    follow(cluster, namespace.topic(Topic.CASCADES), CascadeUpdate.class, this::take);
    follow(cluster, namespace.topic(Topic.ALERTS), Alert.class, this::take);
    follow(
        cluster,
        namespace.topic(Topic.REJECTED),
        Rejection.class,
        rejection -> faults.add(rejection.toString()));
  }

  /**
   * Waits until every cascade's last revision is what batch grouping gives, and has its alert. The
   * comparison is of whole outages, so one that is missing or counted twice fails it.
   */
  void confirm(List<Traffic.Sent> sent) {
    List<Cascade> batch =
        GroupingRule.STANDARD.group(sent.stream().map(Traffic.Sent::outage).toList());
    assertThat(batch).anyMatch(cascade -> cascade.size() > 1);
    await()
        .atMost(AdvisorProcess.PATIENCE)
        .pollInterval(Duration.ofMillis(500))
        .failFast(() -> assertThat(faults()).isEmpty())
        .untilAsserted(() -> assertThat(differencesFrom(batch)).isEmpty());
    assertThat(faults()).isEmpty();
  }

  /** When each outage first showed in an alert. */
  synchronized Map<String, Long> alertNanosByOutage() {
    Map<String, Long> first = new HashMap<>();
    alertNanosById.forEach(
        (id, nanos) -> {
          CascadeUpdate update = updatesById.get(id);
          if (update != null) {
            for (Outage outage : update.toSituation().cascade().outages()) {
              first.merge(outage.id(), nanos, Math::min);
            }
          }
        });
    return first;
  }

  /** Whether every grid has had an alert for an outage numbered at least this. */
  synchronized boolean everyGridHasAlertedSince(int outage) {
    return alertsById.values().stream()
            .filter(alert -> alert.trigger() != null && Integer.parseInt(alert.trigger()) >= outage)
            .map(Alert::grid)
            .distinct()
            .count()
        == Traffic.GRIDS;
  }

  synchronized int repeatedAlerts() {
    return repeatedAlerts;
  }

  @Override
  public void close() {
    listeners.close();
  }

  private synchronized List<String> faults() {
    return List.copyOf(faults);
  }

  private synchronized List<String> differencesFrom(List<Cascade> batch) {
    List<String> differences = new ArrayList<>();
    Map<Cascade, Integer> surplus = new HashMap<>();
    batch.forEach(cascade -> surplus.put(cascade, -1));
    for (CascadeUpdate last : lastUpdates.values()) {
      Cascade cascade = last.toSituation().cascade();
      Alert alert = alertsById.get(last.id());
      if (alert == null || alert.size() != cascade.size() || alert.status() != last.status()) {
        differences.add("no true alert for " + last.id());
      }
      if (last.status() != Status.MERGED) {
        surplus.merge(cascade, 1, Integer::sum);
      }
    }
    surplus.forEach(
        (cascade, count) -> {
          if (count != 0) {
            differences.add((count < 0 ? "missing: " : "surplus: ") + cascade.first().id());
          }
        });
    return differences;
  }

  private void take(CascadeUpdate update) {
    CascadeUpdate before = lastUpdates.put(update.cascade(), update);
    if (before != null && before.revision() >= update.revision()) {
      faults.add(update.id() + " followed " + before.id() + " on the cascades topic");
    }
    updatesById.put(update.id(), update);
  }

  private void take(Alert alert) {
    alertNanosById.putIfAbsent(alert.id(), System.nanoTime());
    Alert before = alertsById.put(alert.id(), alert);
    if (before != null) {
      repeatedAlerts++;
      if (!before.equals(alert)) {
        faults.add(alert.id() + " was repeated with other content");
      }
    }
  }

  private <T extends Message> void follow(
      Cluster cluster, String topic, Class<T> type, Consumer<T> taker) {
    listeners.start(
        new Listener<>(
            topic,
            new Subscription<>(cluster, topic, type, Subscription.From.BEGINNING),
            batch -> {
              synchronized (this) {
                batch.forEach(taker);
              }
            }));
  }
}
