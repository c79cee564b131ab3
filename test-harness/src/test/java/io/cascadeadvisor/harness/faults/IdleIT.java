package io.cascadeadvisor.harness.faults;

import static io.cascadeadvisor.core.Outages.minute;
import static io.cascadeadvisor.harness.Examples.outage;
import static io.cascadeadvisor.harness.faults.Installation.NAMESPACE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.cascadeadvisor.core.GroupingRule;
import io.cascadeadvisor.grouper.GrouperSettings;
import io.cascadeadvisor.harness.AdvisorProcess;
import io.cascadeadvisor.harness.Examples;
import io.cascadeadvisor.harness.Tap;
import io.cascadeadvisor.messages.Alert;
import io.cascadeadvisor.messages.kafka.Cluster;
import io.cascadeadvisor.messages.kafka.Outlet;
import io.cascadeadvisor.messages.kafka.Topic;
import io.cascadeadvisor.messages.kafka.TopicAdmin;
import io.cascadeadvisor.messages.kafka.Worker;
import io.cascadeadvisor.messages.kafka.Workers;
import io.cascadeadvisor.scorer.pipeline.Pipeline;
import io.cascadeadvisor.scorer.scoring.ModelShelf;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A broker forgets a transactional id after a quiet week, and a producer after a day. A grouper
 * that has read anything commits each second, so its id expires only if, as here, it has had
 * neither a warm-up nor an event.
 */
@Tag("slow")
class IdleIT {
  private static final int WEEKS = 3;

  private static final Map<String, String> FORGETFUL =
      Map.of(
          "transactional.id.expiration.ms", "4000",
          "transaction.remove.expired.transaction.cleanup.interval.ms", "500",
          "producer.id.expiration.ms", "4000",
          "producer.id.expiration.check.interval.ms", "500");

  @Test
  void theFirstTripAfterEachQuietSpellAlertsOnce(@TempDir Path folder) throws Exception {
    try (Brokers broker = new Brokers(folder, 1, FORGETFUL);
        Workers workers = new Workers()) {
      Cluster cluster = new Cluster(broker.address(), Map.of());
      await()
          .atMost(AdvisorProcess.PATIENCE)
          .ignoreExceptions()
          .untilAsserted(() -> createTopics(cluster));
      GrouperSettings grouping =
          GrouperSettings.temporary(
              grid -> GroupingRule.STANDARD, folder.resolve("state"), Clock.systemUTC());
      new Pipeline(
              cluster, NAMESPACE, Pipeline.Role.ALL, grouping, ModelShelf.of(Examples.model()), 10)
          .start(workers, new SimpleMeterRegistry());
      awaitReady(workers);
      try (Admin admin = cluster.admin();
          Outlet outlet = new Outlet(cluster);
          Tap<Alert> alerts = new Tap<>(cluster, NAMESPACE, Topic.ALERTS, Alert.class)) {
        await()
            .atMost(AdvisorProcess.PATIENCE)
            .until(() -> admin.listTransactions().all().get().isEmpty());
        for (int week = 1; week <= WEEKS; week++) {
          await()
              .atMost(AdvisorProcess.PATIENCE)
              .pollInterval(Duration.ofMillis(500))
              .until(() -> hasForgottenProducers(admin));
          long began = System.nanoTime();
          outlet.send(Standalone.record(outage("" + week, "L" + week, minute(week))));
          int size = week;
          alerts.first(alert -> alert.size() == size);
          System.out.printf(
              "idle: alert %d after %.1f s%n", week, (System.nanoTime() - began) / 1e9);
        }
        assertThat(alerts.until(all -> true).stream().distinct().map(Alert::id))
            .isEqualTo(IntStream.rangeClosed(1, WEEKS).mapToObj(n -> "default-1-" + n).toList());
      }
      awaitReady(workers);
    }
  }

  private static void createTopics(Cluster cluster) {
    try (TopicAdmin topics = new TopicAdmin(cluster)) {
      topics.create(NAMESPACE, 1);
    }
  }

  private static void awaitReady(Workers workers) {
    await()
        .atMost(AdvisorProcess.PATIENCE)
        .until(workers::health, health -> health.state() == Worker.State.READY);
  }

  private static boolean hasForgottenProducers(Admin admin) throws Exception {
    List<TopicPartition> written =
        Stream.of(Topic.CASCADES, Topic.ALERTS)
            .map(topic -> new TopicPartition(NAMESPACE.topic(topic), 0))
            .toList();
    return admin.describeProducers(written).all().get().values().stream()
        .allMatch(partition -> partition.activeProducers().isEmpty());
  }
}
