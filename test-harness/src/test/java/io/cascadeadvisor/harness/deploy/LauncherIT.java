package io.cascadeadvisor.harness.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.cascadeadvisor.harness.AdvisorProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LauncherIT {
  /** The JVM's own warnings go to standard output, where they would spoil a command's JSON. */
  @Test
  void unusableClassDataIsPassedOverInSilence(@TempDir Path home) throws IOException {
    Path launcher = Kubelet.unpackImage(home);
    Files.writeString(home.resolve("lib/classes.jsa"), "from another Java".repeat(1_000));

    try (AdvisorProcess version =
        AdvisorProcess.startProgram(
            List.of(launcher.toString(), "--version"),
            Map.of("JAVA_HOME", System.getProperty("java.home")),
            home)) {
      assertThat(version.awaitExit()).isZero();
      assertThat(version.out()).startsWith("Cascade Advisor").hasLineCount(1);
    }
  }
}
