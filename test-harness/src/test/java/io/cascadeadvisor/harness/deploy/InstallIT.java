package io.cascadeadvisor.harness.deploy;

import static io.cascadeadvisor.harness.AdvisorProcess.PATIENCE;
import static io.cascadeadvisor.scorer.web.HttpSettings.LOOPBACK;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import io.cascadeadvisor.cli.runtime.Ports;
import io.cascadeadvisor.core.Json;
import io.cascadeadvisor.harness.AdvisorProcess;
import io.cascadeadvisor.harness.Examples;
import io.cascadeadvisor.harness.ManyProcesses;
import io.cascadeadvisor.harness.SelfSigned;
import io.cascadeadvisor.harness.Tap;
import io.cascadeadvisor.harness.faults.Brokers;
import io.cascadeadvisor.messages.Alert;
import io.cascadeadvisor.messages.MitigationList;
import io.cascadeadvisor.messages.kafka.Cluster;
import io.cascadeadvisor.messages.kafka.Namespace;
import io.cascadeadvisor.messages.kafka.Topic;
import io.cascadeadvisor.models.training.ModelFile;
import io.cascadeadvisor.models.training.TrainedModel;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Starts what the chart renders, with exactly its arguments, environment and volumes. */
@ExtendWith(ManyProcesses.class)
class InstallIT {
  private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule";
  private static final String JAAS = LOGIN + " required username=\"advisor\" password=\"hunter2\";";
  private static final String TOKEN = "a-made-up-token-for-tests";
  private static final Namespace NAMESPACE = new Namespace("room");

  @TempDir Path folder;

  @Test
  void aSecuredReleaseGivesAlertsAndEveryMetricThatIsNamed() throws Exception {
    SelfSigned keys = SelfSigned.in(folder);
    TrainedModel north = Examples.model("A | Z", "A | Z", "Z");
    List<String> posts = new CopyOnWriteArrayList<>();
    HttpServer hook = webhook(posts);

    try (Brokers broker = new Brokers(folder, 1, brokerSettings(keys));
        Kubelet node = new Kubelet(folder)) {
      node.secret("kafka-ca", Map.of("ca.crt", keys.certificatePem()));
      node.secret(
          "kafka-user",
          Map.of(
              "tls.crt",
              keys.certificatePem(),
              "tls.key",
              keys.privateKeyPem(),
              "sasl.jaas.config",
              JAAS + "\n"));
      node.secret(
          "hook",
          Map.of(
              "url",
              "http://" + LOOPBACK + ":" + hook.getAddress().getPort(),
              "authorization",
              "Bearer made-up"));
      node.secret("tokens", Map.of("tokens", "desk read " + TOKEN));
      node.secret(
          "site", Map.of("tls.crt", keys.certificatePem(), "tls.key", keys.privateKeyPem()));
      node.configMap(
          "models", Map.of("advisor.model", bytes(Examples.model()), "north.model", bytes(north)));
      node.configMap("cases", Yaml.FIXTURES.resolve("cases"));
      Chart chart =
          Chart.of("secured").with("kafka: {bootstrapServers: '%s'}".formatted(broker.address()));
      HttpClient client = HttpClient.newBuilder().sslContext(keys.trust()).build();
      Pod grouper = Pod.start(node, chart, "grouper", client);
      Pod scorer = Pod.start(node, chart, "scorer", client);
      grouper.awaitProbes();
      Pod forwarder = Pod.start(node, chart, "forward-log", client);
      scorer.awaitProbes();

      Cluster cluster = new Cluster(broker.address(), clientSettings(keys));
      try (Producer<String, byte[]> producer = cluster.producer(Map.of());
          Tap<Alert> alerts = new Tap<>(cluster, NAMESPACE, Topic.ALERTS, Alert.class);
          Tap<MitigationList> plans =
              new Tap<>(cluster, NAMESPACE, Topic.MITIGATIONS, MitigationList.class);
          Admin admin = cluster.admin()) {
        String outage =
            "{\"id\":\"1\",\"grid\":\"north\",\"line\":\"A\",\"time\":\"%s\"}"
                .formatted(Instant.now());
        producer
            .send(new ProducerRecord<>(NAMESPACE.topic(Topic.OUTAGES), outage.getBytes(UTF_8)))
            .get();
        Alert alert = alerts.first(each -> "1".equals(each.trigger()));

        assertThat(alert.model()).isEqualTo(north.digest());
        plans.first(list -> Json.text(list).contains("\"shed\""));
        forwarder.awaitProbes();
        await().atMost(PATIENCE).until(() -> !posts.isEmpty());
        assertThat(posts.get(0)).startsWith("Bearer made-up").contains(alert.id());
        String group = NAMESPACE.grouperGroup();
        assertThat(admin.describeConsumerGroups(List.of(group)).all().get().get(group).members())
            .singleElement()
            .satisfies(
                member ->
                    assertThat(member.groupInstanceId().orElseThrow()).startsWith("grouper-0"));
      }

      // A grid's own series appear only at the grouper's next review of its feeds.
      await()
          .atMost(PATIENCE)
          .pollInterval(Duration.ofSeconds(1))
          .untilAsserted(
              () -> {
                String scrape =
                    grouper.get("/prometheus", TOKEN).body()
                        + scorer.get("/prometheus", TOKEN).body()
                        + forwarder.get("/prometheus", null).body();
                assertThat(
                        Stream.concat(Queries.ofRules().stream(), Queries.ofDashboard().stream()))
                    .isNotEmpty()
                    .flatMap(query -> Queries.missing(query, scrape))
                    .isEmpty();
                assertThat(scrape).contains("advisor_ready 1").doesNotContain("advisor_ready 0");
              });
      assertThat(grouper.get("/prometheus", null).statusCode()).isEqualTo(401);
      assertThat(scorer.get("/prometheus", null).statusCode()).isEqualTo(401);

      broker.close();
      await()
          .atMost(PATIENCE)
          .until(() -> scorer.get("/prometheus", TOKEN).body().contains("advisor_ready 0"));
      assertThat(scorer.status(scorer.container().getReadinessProbe())).isEqualTo(503);
      assertThat(scorer.status(scorer.container().getLivenessProbe())).isEqualTo(200);
      assertThat(grouper.process().err() + scorer.process().err() + forwarder.process().err())
          .doesNotContain("hunter2", TOKEN);
    } finally {
      hook.stop(0);
    }
  }

  @Test
  void theTrialInstallRunsTheDemo() throws Exception {
    int port = Ports.prefer(LOOPBACK, 0);
    Manifests trial =
        new Chart("trial", Yaml.parse("{demo: {enabled: true}, http: {port: %d}}".formatted(port)))
            .render();
    List<String> probe =
        trial
            .pods()
            .get("demo")
            .getSpec()
            .getContainers()
            .get(0)
            .getReadinessProbe()
            .getExec()
            .getCommand();

    assertThat(trial.resources()).hasSize(1);
    assertThat(AdvisorProcess.startProgram(probe, Map.of(), folder).awaitExit()).isNotZero();
    try (Kubelet node = new Kubelet(folder)) {
      AdvisorProcess demo = node.start(trial, "demo");

      assertThat(demo.awaitErr("Console: (\\S+)")).contains(":" + port);
      assertThat(AdvisorProcess.startProgram(probe, Map.of(), folder).awaitExit()).isZero();
      await().atMost(PATIENCE).until(() -> !demo.out().isBlank());
    }
  }

  private byte[] bytes(TrainedModel model) throws IOException {
    Path file = folder.resolve("scratch.model");
    ModelFile.write(model, file);
    return Files.readAllBytes(file);
  }

  private static HttpServer webhook(List<String> posts) throws IOException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          posts.add(
              exchange.getRequestHeaders().getFirst("Authorization")
                  + new String(exchange.getRequestBody().readAllBytes(), UTF_8));
          exchange.sendResponseHeaders(204, -1);
          exchange.close();
        });
    server.start();
    return server;
  }

  /** It demands both a password and a client certificate. */
  private static Map<String, String> brokerSettings(SelfSigned keys) {
    return withStores(
        keys,
        Map.of(
            "listener.security.protocol.map", "CLIENT:SASL_SSL,PEER:PLAINTEXT,CONTROLLER:PLAINTEXT",
            "sasl.enabled.mechanisms", "PLAIN",
            "listener.name.client.plain.sasl.jaas.config",
                LOGIN + " required user_advisor=\"hunter2\";",
            "listener.name.client.ssl.client.auth", "required"));
  }

  private static Map<String, String> clientSettings(SelfSigned keys) {
    return withStores(
        keys,
        Map.of(
            "security.protocol", "SASL_SSL", "sasl.mechanism", "PLAIN", "sasl.jaas.config", JAAS));
  }

  private static Map<String, String> withStores(SelfSigned keys, Map<String, String> settings) {
    Map<String, String> all = new HashMap<>(settings);
    for (String store : List.of("ssl.keystore", "ssl.truststore")) {
      all.put(store + ".location", keys.store().toString());
      all.put(store + ".password", SelfSigned.PASSWORD);
    }
    return all;
  }
}
