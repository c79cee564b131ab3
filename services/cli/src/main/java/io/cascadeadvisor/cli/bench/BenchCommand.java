package io.cascadeadvisor.cli.bench;

import io.cascadeadvisor.bench.internal.Bench;
import io.cascadeadvisor.bench.internal.BenchPage;
import io.cascadeadvisor.bench.internal.BenchText;
import io.cascadeadvisor.bench.internal.ColdStart;
import io.cascadeadvisor.bench.internal.Failover;
import io.cascadeadvisor.bench.internal.Latency;
import io.cascadeadvisor.bench.internal.Results;
import io.cascadeadvisor.bench.internal.Throughput;
import io.cascadeadvisor.bench.internal.Workload;
import io.cascadeadvisor.bench.internal.Workload.Mix;
import io.cascadeadvisor.cli.runtime.Folder;
import io.cascadeadvisor.cli.runtime.KafkaOptions;
import io.cascadeadvisor.cli.runtime.Lifetime;
import io.cascadeadvisor.cli.runtime.LoggingOptions;
import io.cascadeadvisor.cli.support.Terminal;
import io.cascadeadvisor.core.AtomicFile;
import io.cascadeadvisor.core.GroupingRule;
import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.core.Json;
import io.cascadeadvisor.messages.internal.Deployment;
import io.cascadeadvisor.messages.kafka.Cluster;
import io.cascadeadvisor.models.training.ModelFile;
import io.cascadeadvisor.models.training.TrainedModel;
import io.cascadeadvisor.models.training.Trainer;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code advisor bench}. */
@Command(
    name = "bench",
    description = {
      "Measures latency and throughput on made-up outages. It takes about five minutes.",
      "It runs on an embedded broker, or in throw-away namespaces on --kafka."
    })
public final class BenchCommand implements Runnable {
  enum Part {
    COLD,
    LONE,
    LATENCY,
    THROUGHPUT,
    STORM,
    FAILOVER,
    SOAK
  }

  @Option(names = "--json", description = "Print the results as JSON.")
  private boolean json;

  @Option(names = "--out", paramLabel = "FILE.html", description = "Also write a page of plots.")
  private @Nullable Path page;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "PART",
      description =
          "Some of cold, lone, latency, throughput, storm, failover and soak (default: the first five).")
  private Set<Part> only = EnumSet.noneOf(Part.class);

  @Option(
      names = "--rate",
      paramLabel = "N",
      description = "Events a second, for latency and the soak (default: 200).")
  private double rate = 200;

  @Option(
      names = "--duration",
      paramLabel = "DURATION",
      description = "How long each path is timed; other parts scale with it (default: 16s).")
  private Duration duration = Duration.ofSeconds(16);

  @Option(
      names = "--warmup",
      paramLabel = "DURATION",
      description = "Load before anything is timed (default: 30s).")
  private Duration warmup = Duration.ofSeconds(30);

  @Option(
      names = "--soak",
      paramLabel = "DURATION",
      description = "Add a soak of this length (with --only soak, the default is 30m).")
  private @Nullable Duration soak;

  @Option(names = "--grids", paramLabel = "N", description = "Grids that send (default: 100).")
  private int grids = 100;

  @Option(names = "--partitions", paramLabel = "N", description = "Of each topic (default: 1).")
  private int partitions = 1;

  @Option(
      names = "--launcher",
      paramLabel = "FILE",
      description =
          "Time this advisor script in the cold, lone and failover parts, such as another release's.")
  private @Nullable Path launcher;

  @Spec private CommandSpec command;
  @Mixin private KafkaOptions kafka;
  @Mixin private LoggingOptions logging;
  @Mixin private Terminal terminal;

  @Override
  public void run() {
    check();
    logging.apply();
    Cluster existing = kafka.existing();
    Lifetime.run(
        life -> {
          terminal.note("Starting Kafka, and training a model");
          var sites = kafka.throwAway(life, "bench", partitions);
          TrainedModel model = Trainer.train(Workload.history(), GroupingRule.STANDARD);
          Results.Setup setup =
              new Results.Setup(
                  existing == null ? "embedded" : existing.address(),
                  model.info().method(),
                  Runtime.getRuntime().availableProcessors(),
                  Runtime.version().toString(),
                  grids,
                  partitions,
                  rate,
                  duration.toMillis() / 1e3);
          Supplier<Deployment> deployments = () -> deployment(sites.get());
          List<String> serve = serve(model, life);
          ColdStart.Timings cold =
              runs(Part.COLD) || runs(Part.LONE)
                  ? coldStart(serve, existing == null, deployments, life)
                  : null;
          Results.Kills kills =
              only.contains(Part.FAILOVER)
                  ? failover(serve, existing == null, deployments.get())
                  : null;
          life.rest(Duration.ZERO);
          Bench bench =
              Stream.of(Part.LATENCY, Part.THROUGHPUT, Part.STORM).anyMatch(this::runs) || soaks()
                  ? new Bench(setup, model, deployments, warmup, life, terminal::note)
                  : null;
          print(measure(cold, kills, bench, setup));
        });
  }

  private static Deployment deployment(KafkaOptions.Site site) {
    return new Deployment(site.cluster(), site.namespace());
  }

  private ColdStart.Timings coldStart(
      List<String> serve, boolean embedded, Supplier<Deployment> deployments, Lifetime life) {
    int outages = (int) Math.max(5, duration.toSeconds() * 5 / 4);
    return new ColdStart(serve, embedded, deployments, terminal::note)
        .run(runs(Part.COLD) ? outages / 4 : 1, outages, duration.dividedBy(outages), life);
  }

  /** Its services are stopped before anything else is timed. */
  private Results.Kills failover(List<String> serve, boolean embedded, Deployment deployment) {
    List<String> joining = new ArrayList<>(serve);
    if (embedded) {
      joining.add("--kafka=" + deployment.cluster().address());
    }
    int kills = (int) Math.max(1, duration.toSeconds() / 5);
    AtomicReference<Results.Kills> waits = new AtomicReference<>(new Results.Kills(List.of(), 0));
    Lifetime.run(
        life -> waits.set(new Failover(joining, deployment, life).run(kills, terminal::note)));
    return Objects.requireNonNull(waits.get());
  }

  /**
   * The command that starts a service in another process, on the user's cluster if one is named.
   */
  private List<String> serve(TrainedModel model, Lifetime life) {
    Path file = life.own(Folder.temporary()).path().resolve("bench.model");
    ModelFile.write(model, file);
    List<String> serve =
        new ArrayList<>(launcher == null ? thisProgram() : List.of(launcher.toString()));
    serve.addAll(List.of("serve", "--model=" + file));
    for (String option : List.of("--kafka", "--kafka-config")) {
      command
          .findOption(option)
          .originalStringValues()
          .forEach(value -> serve.add(option + "=" + value));
    }
    return serve;
  }

  /** The command that started this process, up to its arguments. */
  private static List<String> thisProgram() {
    List<String> program = new ArrayList<>();
    program.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    program.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    program.addAll(
        List.of("-cp", System.getProperty("java.class.path"), "io.cascadeadvisor.cli.Advisor"));
    return program;
  }

  private Results measure(
      ColdStart.@Nullable Timings cold,
      Results.@Nullable Kills kills,
      @Nullable Bench bench,
      Results.Setup setup) {
    Bench.Paths paths = bench != null && runs(Part.LATENCY) ? bench.latency() : null;
    Results.Storm storm = bench != null && runs(Part.STORM) ? bench.storm() : null;
    return new Results(
        Results.VERSION,
        setup,
        cold != null && runs(Part.COLD) ? cold.first() : null,
        cold != null && runs(Part.LONE) ? cold.lone() : null,
        cold == null ? null : cold.hop(),
        paths == null ? null : paths.pipeline(),
        paths == null ? null : paths.relay(),
        paths == null ? null : paths.directRelay(),
        paths == null ? null : paths.hop(),
        paths == null ? null : ratio(paths.pipeline(), paths.relay()),
        paths == null ? null : ratio(paths.pipeline(), paths.directRelay()),
        bench != null && runs(Part.THROUGHPUT) ? bench.throughput(Mix.EVERYDAY) : null,
        bench != null && runs(Part.THROUGHPUT) ? bench.throughput(Mix.SURGE) : null,
        storm,
        kills,
        bench != null && soaks() ? bench.soak(soakTime()) : null);
  }

  private void print(Results results) {
    if (json) {
      terminal.out().println(Json.text(results));
    } else {
      BenchText.lines(results).forEach(terminal.out()::println);
    }
    terminal.out().flush();
    if (page != null) {
      BenchPage.of(results).write(page);
      terminal.note("Wrote " + page + ".");
    }
  }

  private static Results.Ratio ratio(Latency measured, Latency baseline) {
    return new Results.Ratio(
        measured.p50Ms() / baseline.p50Ms(), measured.p99Ms() / baseline.p99Ms());
  }

  private boolean runs(Part part) {
    return only.isEmpty() || only.contains(part);
  }

  private boolean soaks() {
    return soak != null || only.contains(Part.SOAK);
  }

  private Duration soakTime() {
    return soak == null ? Duration.ofMinutes(30) : soak;
  }

  private void check() {
    within("--rate", rate, 1, Throughput.HIGHEST_RATE, "");
    within("--duration", duration.toSeconds(), 1, 120, "s");
    within("--warmup", warmup.toSeconds(), 0, 600, "s");
    within("--grids", grids, 50, 5_000, "");
    if (soaks()) {
      within("--soak", soakTime().toSeconds(), 1, (int) (Workload.MAX_OUTAGES / rate), "s");
    }
    if (only.contains(Part.FAILOVER) && partitions > 1) {
      throw new InputException(
          "failover kills the one grouper that is at work. Leave --partitions out.");
    }
    if (kafka.namesNamespace()) {
      throw new InputException("bench makes namespaces of its own. Leave --namespace out.");
    }
    if (page != null) {
      AtomicFile.checkWritable(page);
    }
  }

  private static void within(String option, Number value, int least, int most, String unit) {
    if (!(value.doubleValue() >= least && value.doubleValue() <= most)) {
      throw new InputException(
          "%s must be between %d%s and %d%s.".formatted(option, least, unit, most, unit));
    }
  }
}
