package io.cascadeadvisor.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import io.cascadeadvisor.cli.Advisor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code advisor} command in a process of its own. Closing kills whatever is left of it. */
public final class AdvisorProcess implements AutoCloseable {
  /** Ends a test that hangs. It is no measure of speed. */
  public static final Duration PATIENCE = Duration.ofMinutes(3);

  private final Process process;
  private final Path out;
  private final Path err;

  private AdvisorProcess(
      Function<Path, List<String>> commandForScratch, Path folder, Map<String, String> environment)
      throws IOException {
    Path scratch = Files.createTempDirectory(folder, "process");
    out = scratch.resolve("out");
    err = scratch.resolve("err");
    List<String> command = commandForScratch.apply(scratch);
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().putAll(environment);
    process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
  }

  /** Starts the command in a folder. Arguments may be paths or numbers. */
  public static AdvisorProcess start(Path folder, Object... args) {
    return startWith(Map.of(), folder, args);
  }

  public static AdvisorProcess startWith(
      Map<String, String> environment, Path folder, Object... args) {
    return startClass(Advisor.class, environment, folder, args);
  }

  /** Starts another main class of the class path, such as a broker's. */
  public static AdvisorProcess startClass(
      Class<?> main, Map<String, String> environment, Path folder, Object... args) {
    return launch(scratch -> java(main, scratch, args), environment, folder);
  }

  /** Starts any program, such as the launcher. */
  public static AdvisorProcess startProgram(
      List<String> command, Map<String, String> environment, Path folder) {
    return launch(scratch -> command, environment, folder);
  }

  /** Waits until standard error matches, and returns the pattern's last group. */
  public String awaitErr(String regex) {
    Pattern pattern = Pattern.compile(regex);
    await().atMost(PATIENCE).until(() -> !process.isAlive() || pattern.matcher(err()).find());
    Matcher found = pattern.matcher(err());
    if (!found.find()) {
      throw new AssertionError("It exited without saying " + regex + ":\n" + err());
    }
    return found.group(found.groupCount());
  }

  /** Waits for the exit, and returns its status. */
  public int awaitExit() {
    return process.onExit().orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join().exitValue();
  }

  /** Sends SIGTERM, and returns the exit status. */
  public int terminate() {
    process.destroy();
    return awaitExit();
  }

  /** Sends SIGKILL. */
  public void kill() {
    process.destroyForcibly();
    awaitExit();
  }

  public long pid() {
    return process.pid();
  }

  public String out() {
    return read(out);
  }

  public String err() {
    return read(err);
  }

  @Override
  public void close() {
    kill();
  }

  private static AdvisorProcess launch(
      Function<Path, List<String>> commandForScratch,
      Map<String, String> environment,
      Path folder) {
    try {
      return new AdvisorProcess(commandForScratch, folder, environment);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> java(Class<?> main, Path scratch, Object... args) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx512m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    command.add("-Djava.io.tmpdir=" + scratch);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    List.of(args).forEach(arg -> command.add(arg.toString()));
    return command;
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
