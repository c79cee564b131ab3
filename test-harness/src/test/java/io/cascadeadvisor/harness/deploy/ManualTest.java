package io.cascadeadvisor.harness.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds docs/deploy.md to the chart. */
class ManualTest {
  private final String manual = Files.readString(Yaml.CHECKOUT.resolve("docs/deploy.md"));

  ManualTest() throws IOException {}

  @Test
  void theTableListsEveryValueOfTheSchemaAndNoOther() {
    String table = manual.substring(manual.indexOf("| value |"), manual.indexOf("\n## What has"));
    Stream<String> listed =
        matches("(?m)^\\| (`.*?) \\|", table).stream()
            .flatMap(cell -> matches("`(.*?)`", cell).stream());

    assertThat(listed)
        .containsExactlyInAnyOrderElementsOf(
            leaves("", Yaml.read(Chart.HOME.resolve("values.schema.json")))
                .filter(name -> !name.equals("global"))
                .toList());
  }

  @Test
  void everyAlertIsListedWithItsSeverity() {
    assertThat(matches("(?m)^\\| (`Advisor\\w+` \\| \\w+)", manual))
        .containsExactlyInAnyOrderElementsOf(
            Yaml.read(Chart.HOME.resolve("files/rules.yaml"))
                .findValue("rules")
                .valueStream()
                .map(
                    rule ->
                        "`%s` | %s"
                            .formatted(
                                rule.get("alert").asText(), rule.at("/labels/severity").asText()))
                .toList());
  }

  @Test
  void theExamplesRenderTogether() throws IOException {
    Chart chart = new Chart("advisor", Yaml.parse("{}"));
    for (String example : matches("(?s)```yaml\n(.*?)```", manual)) {
      chart = chart.with(example);
    }

    assertThat(chart.render().pods())
        .containsOnlyKeys("grouper", "scorer", "forward-pager", "forward-shift-log");
  }

  private static Stream<String> leaves(String path, JsonNode schema) {
    return schema.has("properties")
        ? schema.get("properties").properties().stream()
            .flatMap(each -> leaves(path + "." + each.getKey(), each.getValue()))
        : Stream.of(path.substring(1));
  }

  private static List<String> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(found -> found.group(1)).toList();
  }
}
