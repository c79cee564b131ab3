package io.cascadeadvisor.harness.faults;

import static io.cascadeadvisor.harness.faults.Installation.NAMESPACE;
import static org.awaitility.Awaitility.await;

import io.cascadeadvisor.harness.AdvisorProcess;
import io.cascadeadvisor.harness.ManyProcesses;
import io.cascadeadvisor.messages.kafka.Topic;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/**
 * Three brokers, two groupers and two scorers, each a process, under load. The faults strike one
 * installation in turn, so each check also covers all that came before. It prints how long alerts
 * were held up, and asserts nothing of that. The tests tagged slow run with {@code -Pfaults}.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@ExtendWith(ManyProcesses.class)
class FaultsIT {
  private Installation site;
  private List<Pod> groupers;
  private List<Pod> scorers;
  private Brokers brokers;
  private Traffic traffic;
  private Audit audit;

  @BeforeAll
  void install(@TempDir Path folder) throws Exception {
    site = new Installation(folder);
    site.deploy();
    groupers = site.groupers;
    scorers = site.scorers;
    brokers = site.brokers;
    audit = site.own(new Audit(site.cluster, NAMESPACE));
    traffic = site.own(new Traffic(site.cluster, NAMESPACE.topic(Topic.OUTAGES)));
    traffic.start();
    site.awaitWhole();
  }

  @AfterAll
  void uninstall() throws Exception {
    site.close();
  }

  @Test
  @Order(1)
  void aGrouperIsKilled() throws Throwable {
    Pod busiest = busiestGrouper();
    strike("kill a grouper", busiest::kill);
    busiest.start();
    site.awaitWhole();
  }

  @Test
  @Order(2)
  void aScorerIsKilled() throws Throwable {
    strike("kill a scorer", scorers.get(0)::kill);
    scorers.get(0).start();
    site.awaitWhole();
  }

  @Test
  @Order(3)
  void aBrokerIsKilled() throws Throwable {
    int leader = site.topics().get(NAMESPACE.topic(Topic.ALERTS)).partitions().get(0).leader().id();
    strike("kill a broker", () -> brokers.kill(leader));
    brokers.startAll();
    site.awaitWhole();
  }

  @Test
  @Order(4)
  @Tag("slow")
  void theWholeClusterIsKilledWhichMakesPodsUnreadyButNotDead() throws Throwable {
    strike(
        "kill and restart every broker",
        () -> {
          brokers.close();
          site.pods().forEach(pod -> pod.awaitReadiness(false));
          brokers.startAll();
        });
    site.awaitWhole();
  }

  @Test
  @Order(5)
  @Tag("slow")
  void everyGroupersStateIsWipedAndRestoredFromKafka() throws Throwable {
    strike(
        "kill both groupers and wipe their folders",
        () -> {
          for (Pod grouper : groupers) {
            grouper.kill();
            grouper.wipe();
          }
          groupers.forEach(Pod::start);
          groupers.get(0).awaitReadiness(false);
        });
    site.awaitWhole();
  }

  @Test
  @Order(6)
  @Tag("slow")
  void theServicesScaleOutAndIn() throws Throwable {
    strike(
        "add a grouper and a scorer",
        () -> {
          groupers.add(site.pod("grouper", 2));
          scorers.add(site.pod("scorer", 2));
          site.awaitWhole();
        });
    Pod busiest = busiestGrouper();
    groupers.remove(busiest);
    strike("stop a grouper with SIGTERM", busiest::stop);
    strike("stop a scorer with SIGTERM", scorers.remove(0)::stop);
    site.awaitWhole();
  }

  /** Applies a fault under load, keeps the load on until alerts flow again, and checks it all. */
  private void strike(String name, Executable fault) throws Throwable {
    flow();
    int first = traffic.count();
    int repeats = audit.repeatedAlerts();
    fault.execute();
    flow();
    List<Traffic.Sent> sent = traffic.pause();
    audit.confirm(sent);

    Map<String, Long> alerted = audit.alertNanosByOutage();
    long longestNanos =
        sent.stream()
            .skip(first)
            .mapToLong(each -> alerted.get(each.outage().id()) - each.nanos())
            .max()
            .orElseThrow();
    System.out.printf(
        "%-42s longest wait for an alert %5.1f s, %,d outages so far, %d alerts repeated%n",
        name + ":", longestNanos / 1e9, sent.size(), audit.repeatedAlerts() - repeats);
  }

  /** Returns once every grid has had an alert for an outage that is sent two seconds from now. */
  private void flow() {
    traffic.resume();
    int later = traffic.count() + (int) (2_000 / Traffic.APART.toMillis());
    await().atMost(AdvisorProcess.PATIENCE).until(() -> audit.everyGridHasAlertedSince(later));
  }

  /** The grouper that holds the most cascades, so that its loss is felt. */
  private Pod busiestGrouper() {
    flow();
    return Collections.max(
        groupers, Comparator.comparingDouble(pod -> pod.web().metric("advisor_open_cascades")));
  }
}
