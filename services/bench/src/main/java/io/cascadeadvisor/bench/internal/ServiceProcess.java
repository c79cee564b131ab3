package io.cascadeadvisor.bench.internal;

import io.cascadeadvisor.cli.runtime.Folder;
import io.cascadeadvisor.cli.runtime.Lifetime;
import io.cascadeadvisor.cli.support.Failure;
import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.messages.internal.Deployment;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code advisor serve} in a process of its own, which closing kills. */
final class ServiceProcess implements AutoCloseable {
  private static final Duration START_LIMIT = Duration.ofMinutes(3);
  private static final Pattern READY = Pattern.compile("Ready\\. Kafka is at (\\S+): ");

  private final Process process;
  private final Path log;

  /** Starts one in a deployment's namespace, with a folder and ports of its own, for a lifetime. */
  static ServiceProcess start(
      List<String> serve, Deployment deployment, Lifetime life, String... options) {
    Path folder = life.own(Folder.temporary()).path();
    List<String> command = new ArrayList<>(serve);
    command.addAll(
        List.of(
            "--port=0",
            "--kafka-port=0",
            "--data-dir=" + folder,
            "--namespace=" + deployment.namespace().name()));
    command.addAll(List.of(options));
    return life.own(new ServiceProcess(command, folder.resolve("log")));
  }

  private ServiceProcess(List<String> command, Path log) {
    this.log = log;
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    // The user's own service may be set up through these, and this one must not join it.
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches("ADVISOR_(?!JAVA_OPTS|CLASSPATH).*"));
    try {
      process = builder.start();
    } catch (IOException e) {
      throw new InputException(
          "Cannot start the service (" + e.getMessage() + "). Check the path.", e);
    }
  }

  /** Waits until it reports ready, and returns its broker's address. */
  String awaitReady(Lifetime life) {
    long deadline = System.nanoTime() + START_LIMIT.toNanos();
    while (true) {
      boolean hopeless = !process.isAlive() || System.nanoTime() - deadline > 0;
      String said = said();
      Matcher ready = READY.matcher(said);
      if (ready.find()) {
        return ready.group(1);
      }
      if (hopeless) {
        throw new Failure("The service to be timed did not start. It said:\n" + said);
      }
      life.rest(Duration.ofMillis(50));
    }
  }

  private String said() {
    try {
      return Files.readString(log);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
