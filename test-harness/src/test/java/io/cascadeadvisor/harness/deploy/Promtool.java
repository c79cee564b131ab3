package io.cascadeadvisor.harness.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.cascadeadvisor.core.Programs;
import io.cascadeadvisor.harness.AdvisorProcess;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Prometheus's own checker. */
final class Promtool {
  private Promtool() {}

  /** Runs it in a folder, requires it to pass, and returns what it printed. */
  static String pass(Path folder, String... args) {
    List<String> command =
        Stream.concat(Stream.of(Programs.require("promtool").toString()), Stream.of(args)).toList();
    try (AdvisorProcess promtool = AdvisorProcess.startProgram(command, Map.of(), folder)) {
      assertThat(promtool.awaitExit()).as(promtool.out() + promtool.err()).isZero();
      return promtool.out();
    }
  }
}
