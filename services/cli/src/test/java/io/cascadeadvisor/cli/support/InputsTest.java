package io.cascadeadvisor.cli.support;

import static io.cascadeadvisor.core.GroupingRule.STANDARD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cascadeadvisor.core.Outage;
import io.cascadeadvisor.core.Outages;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

class InputsTest {
  private static final String ROWS =
      """
      {"generations":[["A"],["B","C"]],"start":"2024-03-01T12:00:00Z"}
      {"generations":[["D"]],"start":"2024-03-01T12:30:00Z"}
      {"generations":[["E"],["E"]]}
      {"generations":[["F"]]}
      """;

  @TempDir Path folder;

  @Command
  static final class Host {
    @Mixin LogOptions logs;
    @Mixin Terminal terminal;
  }

  @Test
  void rowsGetTimesThatGroupBackIntoThem() throws IOException {
    List<Outage> outages = read(Files.writeString(folder.resolve("a.csv"), ROWS)).outages(STANDARD);
    assertThat(outages).isSortedAccordingTo(Outage.ORDER);
    assertThat(outages).extracting(Outage::id).doesNotHaveDuplicates();
    assertThat(STANDARD.group(outages))
        .map(Outages::sketch)
        .containsExactly("E | E", "F", "A | B C", "D");
    assertThat(STANDARD.group(outages).get(2).start()).isEqualTo(Outages.NOON);
  }

  @Test
  void logsAndRowsMixAsCascadesButNotAsOutages() throws IOException {
    Inputs both =
        read(
            Files.writeString(folder.resolve("rows"), ROWS),
            Files.writeString(folder.resolve("log"), "time,line\n2024-03-01T12:01:00Z,G\n"));
    assertThat(both.rows(STANDARD)).hasSize(5);
    assertThat(both.cascades(STANDARD))
        .map(Outages::sketch)
        .containsExactly("E | E", "F", "A | B C", "G", "D");
    assertThatThrownBy(() -> both.outages(STANDARD)).hasMessageContaining("one kind or the other");
  }

  private static Inputs read(Path... files) {
    Host host = new Host();
    new CommandLine(host).setErr(new PrintWriter(new StringWriter()));
    return Inputs.read(List.of(files), host.logs, host.terminal);
  }
}
