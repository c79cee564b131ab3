package io.cascadeadvisor.harness.benchmark;

import io.cascadeadvisor.cli.runtime.Folder;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Times whole commands as a user waits for them, with two launchers in turn. The arguments are the
 * baseline's launcher, the one to be timed, an outage log and a grid case.
 */
public final class CommandBenchmark {
  private static final int ROUNDS = 3;

  /** Seconds from the start of a process. */
  private record Took(double firstOutput, double exit) {}

  private record Launcher(String path, boolean classData) {}

  private final List<Launcher> launchers;

  private CommandBenchmark(List<Launcher> launchers) {
    this.launchers = launchers;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    if (args.length != 4) {
      System.err.println("Name the baseline's launcher, the one to time, a log and a case.");
      System.exit(2);
    }
    Launcher baseline = new Launcher(args[0], true);
    CommandBenchmark benchmark =
        new CommandBenchmark(
            List.of(baseline, new Launcher(args[1], true), new Launcher(args[1], false)));
    try (Folder folder = Folder.temporary()) {
      // The baseline trains, as both can read its model.
      Path model = folder.path().resolve("grid.model");
      run(baseline, "train", args[2], "--out=" + model);
      System.out.printf(
          "Median seconds of %d, and their ratio: baseline, timed, and timed without class data%n",
          ROUNDS);
      benchmark.compare("demo's first alert", Took::firstOutput, "demo", "--once");
      benchmark.compare("replay", Took::exit, "replay", args[2], "--model=" + model);
      benchmark.compare(
          "grid simulate", Took::exit, "grid", "simulate", args[3], "--samples=10000");
    }
  }

  private void compare(String name, ToDoubleFunction<Took> figure, String... command)
      throws IOException, InterruptedException {
    double[][] seconds = new double[launchers.size()][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      for (int launcher = 0; launcher < launchers.size(); launcher++) {
        seconds[launcher][round] = figure.applyAsDouble(run(launchers.get(launcher), command));
      }
    }
    System.out.printf("%-20s", name);
    for (double[] rounds : seconds) {
      double median = StatUtils.percentile(rounds, 50);
      System.out.printf(
          Locale.ROOT, "%8.1f (%.2f)", median, median / StatUtils.percentile(seconds[0], 50));
    }
    System.out.println();
  }

  private static Took run(Launcher launcher, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(launcher.path()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.environment().put("ADVISOR_CLASS_DATA", launcher.classData() ? "on" : "off");
    long began = System.nanoTime();
    Process process = builder.start();
    double firstOutput;
    try (InputStream out = process.getInputStream()) {
      boolean printed = out.read() >= 0;
      firstOutput = printed ? (System.nanoTime() - began) / 1e9 : Double.NaN;
      out.transferTo(OutputStream.nullOutputStream());
    }
    if (process.waitFor() != 0) {
      throw new IOException(
          "This failed, and says why if run by hand: " + String.join(" ", command));
    }
    return new Took(firstOutput, (System.nanoTime() - began) / 1e9);
  }
}
