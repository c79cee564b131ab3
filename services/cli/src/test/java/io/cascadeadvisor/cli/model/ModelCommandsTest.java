package io.cascadeadvisor.cli.model;

import static io.cascadeadvisor.cli.Run.advisor;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.cascadeadvisor.cli.Run;
import io.cascadeadvisor.core.Json;
import io.cascadeadvisor.core.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelCommandsTest {
  @TempDir Path folder;

  @Test
  void theDefaultMeetsItsTargetsOnRealDataAndThePublishedFiguresHold() throws IOException {
    Path page = folder.resolve("backtest.html");
    JsonNode result =
        json(
            advisor(
                "backtest",
                SharedData.file("bpa/automatic-2016-2020.csv"),
                "--split=2019-01-01",
                "--json",
                "--out",
                page));
    Map<String, JsonNode> scores = new HashMap<>();
    result.get("scores").forEach(each -> scores.put(each.get("name").asText(), each));
    BiFunction<String, String, Double> score =
        (name, metric) -> scores.get(name).get(metric).get("value").asDouble();

    assertThat(result.get("linesToFind").asInt()).isEqualTo(300);
    assertThat(score.apply("hazard", "hitAt10")).isGreaterThanOrEqualTo(0.39);
    assertThat(score.apply("hazard", "newHitAt10")).isGreaterThanOrEqualTo(0.23);
    assertThat(score.apply("hazard", "brierSkill")).isGreaterThanOrEqualTo(0.30);
    assertThat(score.apply("influence-graph", "hitAt10")).isCloseTo(0.110, within(5e-4));
    assertThat(score.apply("influence-graph", "brierSkill")).isCloseTo(-0.10, within(5e-3));
    assertThat(score.apply("most frequent lines", "hitAt10")).isCloseTo(0.127, within(5e-4));
    assertThat(score.apply("nearest in the network", "newHitAt10")).isCloseTo(0.218, within(5e-4));
    assertThat(page).content().contains("<svg", "Brier skill");
  }

  @Test
  void trainsPredictsAndRanksTheWorkedExample() throws IOException {
    Path model = folder.resolve("model");
    Path rows = rows("A | B C | D", "A B | C", "A", "C | D | B | D", "B");
    assertThat(advisor("train", rows, "--out", model, "--method=influence-graph").err())
        .contains("Warning", "only 5 cascades");
    assertThat(advisor("train", rows, "--out", rows).err()).contains("one of the inputs");

    JsonNode advice = json(advisor("predict", "--model", model, rows("A B"), "--critical-at=1"));
    assertThat(advice.at("/nextOutages/0/probability").asDouble())
        .isCloseTo(0.430217, within(1e-6));
    assertThat(advice.get("severity").asText()).isEqualTo("critical");
    assertThat(json(advisor("critical", "--model", model, "--json")).get("line").asText())
        .isEqualTo("D");
    assertThat(advisor("sample", "--model", model, "--samples=7").out()).hasLineCount(7);
    assertThat(advisor("backtest", rows).out())
        .contains("Tested on 1 cascades", "baseline: constant rate");
  }

  @Test
  void sizesAnswersAWhatIf() throws IOException {
    JsonNode result =
        json(
            advisor(
                "sizes",
                "--components=1000",
                "--disturbance=0.001",
                "--transfer=0.001",
                "--cut-max-load=0.0009",
                "--json"));
    assertThat(result.at("/base/chances/0").asDouble()).isCloseTo(0.37, within(0.005));
    assertThat(result.at("/whatIf/chances/0").asDouble()).isCloseTo(0.90, within(0.005));
    assertThat(advisor("sizes", rows("A", "B", "A | C")).out())
        .contains("transfer p", "chance of 2 or more");
  }

  @ParameterizedTest
  @CsvSource({
    "--json, --split DATE",
    "--split=soon, 2019-01-01",
    "--split=1990-01-01, before",
    "--split=2030-01-01, after",
    "--rolling, two calendar years"
  })
  void aBacktestWithNothingToTestSaysWhy(String option, String words) throws IOException {
    Path log = Files.writeString(folder.resolve("log.csv"), "time,line\n2020-01-01T00:00:00Z,A\n");
    Run run = advisor("backtest", log, option);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(words);
  }

  private Path rows(String... sketches) throws IOException {
    return Files.write(
        Files.createTempFile(folder, "rows", ".jsonl"),
        Stream.of(sketches)
            .map(
                sketch ->
                    "{\"generations\":[[\""
                        + sketch.replace(" | ", "\"],[\"").replace(" ", "\",\"")
                        + "\"]]}")
            .toList());
  }

  private static JsonNode json(Run run) throws IOException {
    assertThat(run.status()).as(run.err()).isZero();
    return Json.MAPPER.readTree(run.out());
  }
}
