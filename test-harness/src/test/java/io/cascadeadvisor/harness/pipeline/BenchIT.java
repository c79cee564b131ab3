package io.cascadeadvisor.harness.pipeline;

import static io.cascadeadvisor.cli.Run.advisor;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.cascadeadvisor.cli.Run;
import io.cascadeadvisor.core.Json;
import io.cascadeadvisor.harness.AdvisorProcess;
import io.cascadeadvisor.harness.SharedBroker;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** That {@code advisor bench} measures what it says. How fast anything is goes unjudged. */
class BenchIT {
  @Test
  void everyPathIsTimedNothingIsLostAndNoTopicIsLeft(@TempDir Path folder) throws Exception {
    Path page = folder.resolve("bench.html");
    Run run =
        advisor(
            "bench",
            "--kafka",
            SharedBroker.cluster().address(),
            "--only=cold,latency,lone,storm",
            "--soak=1s",
            "--duration=1s",
            "--warmup=0s",
            "--partitions=2",
            "--json",
            "--out",
            page);

    assertThat(run.status()).as(run.err()).isZero();
    JsonNode results = Json.MAPPER.readTree(run.out());
    for (String path : List.of("pipeline", "relay", "directRelay", "hop", "lone")) {
      JsonNode took = results.get(path);
      assertThat(took.get("sent").asInt()).isEqualTo(path.equals("lone") ? 5 : 200);
      assertThat(took.get("lost").asInt()).isZero();
      assertThat(took.get("p50Ms").asDouble()).isPositive();
      assertThat(took.get("p99Ms").asDouble())
          .isBetween(took.get("p50Ms").asDouble(), took.get("maxMs").asDouble());
    }
    assertThat(results.at("/cold/sent").asInt()).isOne();
    assertThat(results.at("/cold/lost").asInt(-1)).isZero();
    assertThat(results.at("/storm/lost").asInt(-1)).isZero();
    assertThat(results.at("/storm/largestMessageBytes").asInt()).isBetween(100_000, 1_000_000);
    assertThat(results.at("/soak/19/diskMib").asDouble()).isPositive();
    assertThat(page).content().contains("<svg", "Relay");
    try (var admin = SharedBroker.cluster().admin()) {
      // A broker hears of a deletion a moment after the controller has confirmed it.
      await()
          .atMost(AdvisorProcess.PATIENCE)
          .untilAsserted(
              () ->
                  assertThat(admin.listTopics().names().get())
                      .noneMatch(name -> name.contains("-bench-")));
    }
  }
}
