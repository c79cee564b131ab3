package io.cascadeadvisor.cli.grid;

import static io.cascadeadvisor.cli.Run.advisor;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cascadeadvisor.cli.Run;
import io.cascadeadvisor.core.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridCommandsTest {
  // 1 === 2 --- 3 --- 4, with 100 MW of load at 2 and 20 MW at 4. Branch 5 is out of service.
  private static final String CASE =
      """
      mpc.baseMVA = 100;
      mpc.bus = [1 3 0 0 0 0 1 1 0 230 1 1.1 0.9; 2 1 100 0 0 0 1 1 0 230 1 1.1 0.9
                 3 1 0 0 0 0 1 1 0 230 1 1.1 0.9; 4 1 20 0 0 0 1 1 0 230 1 1.1 0.9];
      mpc.gen = [1 120 0 99 -99 1 100 1 200 0];
      mpc.branch = [1 2 0 0.1 0 80 80 0 0 0 1; 1 2 0 0.1 0 80 80 0 0 0 1; 2 3 0 0.1 0 0 0 0 0 0 1
                    3 4 0 0.1 0 30 30 0 0 0 1; 1 4 0 0.1 0 30 30 0 0 0 0];
      """;

  @TempDir Path folder;
  private Path grid;
  private Path places;

  @BeforeEach
  void writeFiles() throws IOException {
    grid = Files.writeString(folder.resolve("a&b.m"), CASE);
    places =
        Files.writeString(
            folder.resolve("places.csv"),
            "bus,latitude,longitude\n1,-30,20\n2,-30,21\n3,-31,21\n4,-32,21\n");
  }

  @Test
  void flowListsEveryBranchAndReportsTheBaseCase() {
    Run run = run("flow --loading 1.5");

    assertThat(run.out().lines())
        .containsExactly(
            "branch,from_bus,to_bus,p_from_mw",
            "1,1,2,90.000000",
            "2,1,2,90.000000",
            "3,2,3,30.000000",
            "4,3,4,30.000000",
            "5,1,4,0.000000");
    assertThat(run.err())
        .contains("never trip: 1 (branch 3)", "before any outage: 2 (", "1 at 112.5%");
    assertThat(run("flow --ac").out())
        .startsWith(
            "branch,from_bus,to_bus,p_from_mw,q_from_mvar,p_to_mw,q_to_mvar\n1,1,2,60.000000,");
  }

  @Test
  void flowNamesImportedEquipmentAsText() {
    Path raw =
        Path.of(
            System.getProperty("advisor.root"), "services/grid/src/test/resources/five-bus.raw");

    assertThat(advisor("grid", "flow", raw).out())
        .startsWith("branch,from_bus,to_bus,p_from_mw,name,from_name,to_name")
        .contains("\"ALDER\",\"BIRCH\"", "\"'=DOGWOOD\"");
  }

  @Test
  void simulateFollowsEachRuleAndRating() {
    String blackout = "{\"generations\":[[\"1\"],[\"2\"]],\"yield\":0.0,\"islands\":2}\n";
    String contained = "{\"generations\":[[\"1\"]],\"yield\":1.0,\"islands\":1}\n";

    for (String options : List.of("", "--ac", "--timed-relays", "--moving-average 0.2")) {
      assertThat(run("simulate --outages 1 " + options).out()).isEqualTo(blackout);
      assertThat(run("simulate --outages 1 --upgrade 2 " + options).out()).isEqualTo(contained);
      assertThat(run("simulate --outages 1 --ratings n-1 " + options).out()).isEqualTo(contained);
    }
    assertThat(run("simulate --all").out().lines()).hasSize(6);
    assertThat(run("simulate --all -k 1 --min-size 2").out().lines()).hasSize(2);
  }

  @Test
  void simulatedCascadesRepeatAndTrainAModel() throws IOException {
    String rows = run("simulate --samples 200 --seed 5 --threads 1").out();
    Path file = Files.writeString(folder.resolve("cascades.jsonl"), rows);

    assertThat(rows.lines()).hasSize(200);
    assertThat(run("simulate --samples 200 --seed 5 --threads 3").out()).isEqualTo(rows);
    assertThat(run("simulate --samples 200 --seed 6").out()).isNotEqualTo(rows);
    assertThat(advisor("grid", "simulate", grid, "--from", file).out()).isEqualTo(rows);
    assertThat(advisor("train", file, "--out", folder.resolve("model")).status()).isZero();
  }

  @Test
  void vulnerabilityRanksEpicentresAndMapsThem() throws IOException {
    Path page = folder.resolve("map.html");
    Path geoJson = folder.resolve("map.geojson");

    Run run =
        run(
            "vulnerability --radius-km 10",
            "--coordinates",
            places,
            "--out",
            page,
            "--geojson",
            geoJson);

    assertThat(run.out()).startsWith("latitude,longitude,branches,yield,outages,islands,rounds\n");
    assertThat(run.out().lines().skip(1).map(row -> row.split(",", 3)[2]))
        .containsExactly("1 2 3,0.000000,3,3,0", "3 4,0.833333,2,3,0");
    assertThat(page)
        .content()
        .contains("Vulnerability of a&amp;b.m", "83.3%")
        .doesNotContain("NaN");
    JsonNode features = Json.MAPPER.readTree(geoJson.toFile()).get("features");
    assertThat(features).hasSize(2 + 4);
    assertThat(features.at("/0/properties/branches").toString()).isEqualTo("[\"1\",\"2\",\"3\"]");
    assertThat(features.at("/2/geometry/coordinates/0").toString()).isEqualTo("[20.0,-30.0]");
  }

  @Test
  void vulnerabilityStudiesOneEpicentre() {
    Object[] files = {"--coordinates", places, "--out", folder.resolve("map.html")};

    assertThat(run("vulnerability --radius-km 10 --epicentre -31.5,21.1", files).out())
        .endsWith("\n-31.50000000,21.10000000,4,0.833333,1,2,0\n");
    assertThat(run("vulnerability --radius-km 10 --epicentre 21,-31.5", files).err())
        .contains("strikes no branch");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "flow --loading NaN | --loading must be",
        "flow --ac --loading 10 | does not converge. It does at",
        "flow --reactive-limits | needs --ac",
        "simulate | Say where cascades start",
        "simulate --outages 6 | has no branch '6'",
        "simulate --outages 5 | already out of service",
        "simulate --samples 1 -k 5 | has 4 branches in service",
        "simulate --samples 1 --timed-relays --ac | Leave out --ac",
        "simulate --samples 1 --ratings c | Choose rate-a",
        "simulate --samples 1 --threads 0 | --threads must be",
        "vulnerability --coordinates x --radius-km 0 | --radius-km must be",
        "vulnerability --coordinates x --radius-km 5 --epicentre 99,1 | --epicentre must be"
      })
  void refusesBadUsage(String words, String message) {
    Run run = run(words);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(message);
  }

  private Run run(String words, Object... more) {
    List<Object> args = new ArrayList<>(List.of(("grid " + words).strip().split(" ", -1)));
    args.add(2, grid);
    args.addAll(List.of(more));
    return advisor(args.toArray());
  }
}
