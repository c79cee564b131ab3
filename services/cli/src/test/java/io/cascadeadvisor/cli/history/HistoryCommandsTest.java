package io.cascadeadvisor.cli.history;

import static io.cascadeadvisor.cli.Run.advisor;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cascadeadvisor.cli.Run;
import io.cascadeadvisor.core.Json;
import io.cascadeadvisor.core.SharedData;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistoryCommandsTest {
  private static final String LOG =
      """
      time,line,from,to,miles
      2024-03-01T12:00Z,<script>alert(1)</script>,<img src=x>,Birch,10
      2024-03-01T12:05Z,B,Birch,Cedar,20
      2024-03-02T12:00Z,C,Cedar,Elm,30
      2024-03-02T12:05Z,<script>alert(1)</script>,<img src=x>,Birch,10
      """;

  /** Buses 1 to 4 in a row. */
  private static final String CASE =
      """
      mpc.version = '2';
      mpc.baseMVA = 100;
      mpc.bus = [
      1 3 0 0 0 0 1 1 0 230 1 1.1 0.9;
      2 1 0 0 0 0 1 1 0 230 1 1.1 0.9;
      3 1 0 0 0 0 1 1 0 230 1 1.1 0.9;
      4 1 9 0 0 0 1 1 0 230 1 1.1 0.9;
      ];
      mpc.gen = [1 9 0 0 0 1 100 1 50 0];
      mpc.branch = [
      1 2 0 0.1 0 0 0 0 0 0 1 -360 360;
      2 3 0 0.1 0 0 0 0 0 0 1 -360 360;
      3 4 0 0.1 0 0 0 0 0 0 1 -360 360;
      ];
      """;

  @TempDir Path folder;

  @Test
  void everyLogOptionReachesTheReader() throws IOException {
    Path log =
        Files.write(
            folder.resolve("log"),
            "Wann;Was;miles\n03/04/2024 10:00;\u0416;1.234\nsoon;B;\n"
                .getBytes(Charset.forName("windows-1251")));
    Run run =
        advisor(
            "cascades",
            log,
            "--json",
            "--column",
            "time=Wann",
            "--column",
            "line=Was",
            "--zone",
            "Europe/Berlin",
            "--date-order",
            "dmy",
            "--decimal-mark",
            "comma",
            "--encoding",
            "windows-1251",
            "--skip-bad-rows",
            "--aliases",
            file("aliases", "\u0416,K-1"),
            "--inventory",
            file("inventory", "line,from,to\nK-1,Oak,Yew"));
    assertThat(run.out())
        .isEqualToIgnoringNewLines(
            "{\"generations\":[[\"K-1\"]],\"start\":\"2024-04-03T08:00:00Z\"}");
    assertThat(run.err())
        .contains("used 1 of 2 rows", "row 3, column 'Wann': 'soon'")
        .doesNotContain("Distances are unknown");
  }

  @ParameterizedTest
  @CsvSource({
    "--zone, Mars, not a time zone",
    "--encoding, morse, not known",
    "--column, colour=Red, knows no field",
    "--case, grid.m, --compare"
  })
  void aWrongOptionIsExplained(String option, String value, String message) throws IOException {
    Run run = advisor("report", file("log", LOG), "--json", option, value);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void thePageIsWholeAndNamesStayText() throws IOException {
    Path log = file("log", LOG);
    Document page = page(log, "--compare", log);
    assertThat(page.select("h2").eachText())
        .containsExactly(
            "Network",
            "Spread",
            "Propagation",
            "Cascade gap",
            "Lines",
            "Largest cascades",
            "Sizes",
            "Upgrades",
            "Comparison",
            "Sources");
    assertThat(page.select("script, img, [src], a:not([href^=#])")).isEmpty();
    assertThat(page.text())
        .contains("<script>alert(1)</script>", "<img src=x>")
        .doesNotContain(folder.toString());
    assertThat(page.select("path.thick")).hasSize(4);
  }

  @Test
  void oneOutageOfALineWithoutBusesStillGetsAPage() throws IOException {
    assertThat(page(file("log", "time,line\n2024-03-01T12:00Z,A")).select(".notice").text())
        .contains("--inventory");
  }

  @Test
  void aSimulatedFileGetsItsDistancesFromTheCase() throws IOException {
    Path log = file("log", LOG);
    Path rows = file("rows", "{\"generations\":[[\"1\"],[\"3\"]]}");
    Path grid = file("grid.m", CASE);
    JsonNode compared =
        json("report", log, "--json", "--compare", rows, "--case", grid).get("comparison");
    assertThat(compared.get("scale").asDouble()).isEqualTo(1);
    assertThat(compared.get("scaledMean").asDouble()).isEqualTo(2);
    assertThat(json("report", log, "--json", "--compare", rows).get("comparison").has("scale"))
        .isFalse();
    assertThat(
            advisor(
                    "report",
                    log,
                    "--json",
                    "--compare",
                    file("far", "{\"generations\":[[\"9\"]]}"),
                    "--case",
                    grid)
                .err())
        .contains("no branch '9'");
  }

  @Test
  void aMappedColumnNeedNotBeInTheSecondLog() throws IOException {
    Path mapped = file("mapped", LOG.replace("time", "Wann"));
    assertThat(
            json("report", mapped, "--column", "time=Wann", "--json", "--compare", file("log", LOG))
                .at("/comparison/counts/outages")
                .asInt())
        .isEqualTo(4);
  }

  @Test
  void thePageNeverReplacesAnInput() throws IOException {
    Path aliases = file("aliases", "B,Bee");
    assertThat(advisor("report", file("log", LOG), "--aliases", aliases, "--out", aliases).status())
        .isEqualTo(2);
    assertThat(aliases).hasContent("B,Bee");
  }

  @Test
  void theRealLogHasTheKnownCounts() throws IOException {
    JsonNode report = json("report", SharedData.file("bpa/lines-1999.csv"), "--json");
    assertThat(report.at("/counts/outagesByGeneration").toString()).startsWith("[637,115,47,24,");
    assertThat(report.at("/gaps/0/counts/cascades").asInt()).isEqualTo(606);
    assertThat(report.at("/network/lines").asInt()).isEqualTo(477);
  }

  private Document page(Object... arguments) throws IOException {
    Path out = folder.resolve("report.html");
    Run run =
        advisor(
            Stream.concat(Stream.of("report", "--out", out, "--json"), Stream.of(arguments))
                .toArray());
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out() + Files.readString(out)).doesNotContain("NaN", "Infinity");
    return Jsoup.parse(out);
  }

  private static JsonNode json(Object... arguments) throws IOException {
    Run run = advisor(arguments);
    assertThat(run.status()).as(run.err()).isZero();
    return Json.MAPPER.readTree(run.out());
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
