package io.cascadeadvisor.harness.benchmark;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.cascadeadvisor.core.Cascade;
import io.cascadeadvisor.core.GroupingRule;
import io.cascadeadvisor.core.Outage;
import io.cascadeadvisor.logs.LogReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * Reads and groups a made-up log in Bonneville's layout, beside a bare CSV parse of the same file.
 * Every row is an automatic outage of a whole line, so none is dropped early, and rows are
 * shuffled. The first round is cold, as a command is. The argument is the number of rows.
 */
public final class ReadingBenchmark {
  private static final int LINES = 5_000;
  private static final int ROUNDS = 3;

  private ReadingBenchmark() {}

  public static void main(String[] args) throws IOException {
    int rows = args.length > 0 ? Integer.parseInt(args[0]) : 1_000_000;
    Path file = Files.createTempFile("advisor-", ".csv");
    try {
      write(file, rows);
      System.out.printf(
          "%,d rows, %,d MB; heap limit %,d MB%n",
          rows, Files.size(file) >> 20, Runtime.getRuntime().maxMemory() >> 20);
      System.out.println(
          "round  read s  group s  total s  CPU s  bare parse s  ratio  kept MB  outages  cascades");
      for (int round = 1; round <= ROUNDS; round++) {
        measure(file, round);
      }
    } finally {
      Files.delete(file);
    }
  }

  private static void measure(Path file, int round) throws IOException {
    Duration cpuBefore = cpu();
    long start = System.nanoTime();
    List<Outage> outages = LogReader.read(List.of(file)).outages();
    long read = System.nanoTime();
    List<Cascade> cascades = GroupingRule.STANDARD.group(outages);
    long grouped = System.nanoTime();
    Duration cpu = cpu().minus(cpuBefore);
    System.gc();
    long kept = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    long bareStart = System.nanoTime();
    try (CsvReader<CsvRecord> records = CsvReader.builder().ofCsvRecord(file)) {
      if (records.stream().count() - 1 != outages.size()) {
        throw new IllegalStateException("the reader lost rows");
      }
    }
    double bare = (double) (System.nanoTime() - bareStart);
    System.out.printf(
        "%5d %7.1f %8.1f %8.1f %6.1f %13.1f %6.1f %8d %8d %9d%n",
        round,
        (read - start) / 1e9,
        (grouped - read) / 1e9,
        (grouped - start) / 1e9,
        cpu.toMillis() / 1e3,
        bare / 1e9,
        (grouped - start) / bare,
        kept >> 20,
        outages.size(),
        cascades.size());
  }

  /** Of every thread, the collector's and the compiler's too. Other work barely changes it. */
  private static Duration cpu() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
  }

  private static void write(Path file, int rows) throws IOException {
    DateTimeFormatter wall =
        DateTimeFormatter.ofPattern("MM/dd/yyyy\u00A0HH:mm", Locale.ROOT)
            .withZone(ZoneId.of("America/Los_Angeles"));
    SplittableRandom random = new SplittableRandom(1);
    Instant first = Instant.parse("1975-01-01T00:00:00Z");
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(
          "Out Datetime,In Datetime,Name,Voltage (kV),Line Type,Gen Flag,Length (miles),Duration (minutes),Outage Type,Cause,District,Outage ID\n");
      for (int row = 0; row < rows; row++) {
        Instant time = first.plus(Duration.ofMinutes(random.nextInt(50 * 365 * 24 * 60)));
        int minutes = random.nextInt(600);
        int line = random.nextInt(LINES);
        out.write(
            "%s,%s,Station %d-Station %d No 1 230kV line,230.0,L,G,%d.25,%d,Auto,Lightning,NOR SOU,%d\n"
                .formatted(
                    wall.format(time),
                    wall.format(time.plus(Duration.ofMinutes(minutes))),
                    line / 2,
                    line / 2 + 1 + 49 * (line % 2),
                    line % 90,
                    minutes,
                    100_000 + row));
      }
    }
  }
}
