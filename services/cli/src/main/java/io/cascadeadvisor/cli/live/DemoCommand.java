package io.cascadeadvisor.cli.live;

import static io.cascadeadvisor.scorer.web.HttpSettings.LOOPBACK;

import io.cascadeadvisor.cli.runtime.EmbeddedBroker;
import io.cascadeadvisor.cli.runtime.Folder;
import io.cascadeadvisor.cli.runtime.KafkaOptions;
import io.cascadeadvisor.cli.runtime.KafkaOptions.Site;
import io.cascadeadvisor.cli.runtime.Lifetime;
import io.cascadeadvisor.cli.runtime.LoggingOptions;
import io.cascadeadvisor.cli.runtime.Ports;
import io.cascadeadvisor.cli.support.LogOptions;
import io.cascadeadvisor.cli.support.Terminal;
import io.cascadeadvisor.connectors.internal.replay.Pace;
import io.cascadeadvisor.connectors.internal.replay.ReplayEvents;
import io.cascadeadvisor.connectors.internal.replay.ReplayRun;
import io.cascadeadvisor.connectors.internal.terminal.AlertPrinter;
import io.cascadeadvisor.core.Cascade;
import io.cascadeadvisor.core.GroupingRule;
import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.core.Outage;
import io.cascadeadvisor.core.Progress;
import io.cascadeadvisor.core.tracking.Timeline;
import io.cascadeadvisor.grouper.GrouperSettings;
import io.cascadeadvisor.messages.internal.Deployment;
import io.cascadeadvisor.messages.kafka.Topic;
import io.cascadeadvisor.messages.kafka.TopicAdmin;
import io.cascadeadvisor.models.training.TrainedModel;
import io.cascadeadvisor.models.training.Trainer;
import io.cascadeadvisor.scorer.Service;
import io.cascadeadvisor.scorer.physics.CaseShelf;
import io.cascadeadvisor.scorer.pipeline.Pipeline;
import io.cascadeadvisor.scorer.scoring.ModelShelf;
import io.cascadeadvisor.scorer.web.HttpSettings;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code advisor demo}. */
@Command(
    name = "demo",
    description = "Trains on two thirds of a log, and replays the rest through an embedded Kafka.")
public final class DemoCommand implements Runnable {
  @Parameters(
      arity = "0..*",
      paramLabel = "LOG",
      description = "Outage logs (default: a synthetic sample).")
  private List<Path> files = new ArrayList<>();

  @Option(names = "--once", description = "Play flat out, and exit at the end.")
  private boolean once;

  @Option(
      names = "--speed",
      paramLabel = "X",
      description = "Play X times faster than it happened (default: a pace that can be watched).")
  private @Nullable Double speed;

  @Mixin private PrintOptions printing;

  @Mixin private HttpOptions http;

  @Option(
      names = "--kafka-port",
      paramLabel = "PORT",
      description = "The embedded broker's port (default: 9092, or any if that is taken).")
  private @Nullable Integer kafkaPort;

  @Mixin private ScoringOptions scoring;
  @Mixin private CaseOptions physics;
  @Mixin private LogOptions logs;
  @Mixin private LoggingOptions logging;
  @Mixin private Terminal terminal;

  /** What is prepared while Kafka starts. */
  private record Material(TrainedModel model, CaseShelf cases, ReplayEvents script) {}

  @Override
  public void run() {
    int top = scoring.top();
    GroupingRule rule = scoring.rule();
    Pace pace = once || speed != null ? Pace.of(speed) : Pace.watchable(rule.cascadeGap());
    logging.apply();
    Lifetime.run(
        life -> {
          Path folder = life.own(Folder.temporary()).path();
          // A run that exits by itself has no use for the well-known ports, and leaves them free.
          HttpSettings web = http.settingsOnAnyPort(!once);
          Supplier<Material> preparing = life.meanwhile(() -> prepare(folder, rule));
          Site site = startKafka(life);
          Material material = preparing.get();
          ModelShelf models = ModelShelf.of(scoring.adapt(material.model()));
          GrouperSettings grouping =
              GrouperSettings.temporary(grid -> rule, folder.resolve("state"), Clock.systemUTC());
          Pipeline pipeline =
              new Pipeline(
                  site.cluster(),
                  site.namespace(),
                  Pipeline.Role.ALL,
                  grouping,
                  models,
                  top,
                  material.cases());
          show(life.own(Service.start(pipeline, web)), site, material, pace, life);
        });
  }

  private Material prepare(Path folder, GroupingRule rule) {
    List<Outage> log = files.isEmpty() ? sample(folder) : logs.read(files, terminal);
    CaseShelf cases =
        files.isEmpty() && !physics.isGiven()
            ? DemoSample.grid(folder, physics)
            : physics.shelf(terminal::warn);
    printing.check(!cases.byGrid().isEmpty(), terminal);
    Instant split = split(rule.group(log));
    ReplayEvents script =
        ReplayEvents.of(
            "demo",
            log.stream().filter(outage -> !outage.time().isBefore(split)).toList(),
            Instant.now());
    terminal.note("Starting Kafka, and training a model...");
    TrainedModel model = Trainer.train(Timeline.knownAt(split, log), rule);
    describe(model, split);
    return new Material(model, cases, script);
  }

  private List<Outage> sample(Path folder) {
    terminal.note("This is a synthetic sample: its grid, its names and its outages are made up.");
    return DemoSample.log(folder);
  }

  /** The start of the first cascade of the last third, so that no cascade is cut in two. */
  private static Instant split(List<Cascade> cascades) {
    int first = 2 * cascades.size() / 3;
    if (first == 0 || !cascades.get(0).start().isBefore(cascades.get(first).start())) {
      throw new InputException(
          "The demo needs one cascade to learn from and a later one to replay. Give a longer log.");
    }
    return cascades.get(first).start();
  }

  private Site startKafka(Lifetime life) {
    int port = once ? 0 : Ports.prefer(LOOPBACK, EmbeddedBroker.DEFAULT_PORT);
    Site site =
        new Site(
            EmbeddedBroker.startTemporary(life, kafkaPort == null ? port : kafkaPort),
            KafkaOptions.DEFAULT_NAMESPACE);
    try (TopicAdmin topics = new TopicAdmin(site.cluster())) {
      topics.create(site.namespace(), 1);
    }
    return site;
  }

  private void describe(TrainedModel model, Instant split) {
    terminal.note(
        "Trained the %s method on the %,d cascades before %s. Replaying the rest."
            .formatted(model.info().method(), model.info().cascades(), split));
    model.warnings().forEach(terminal::warn);
  }

  private void show(Service service, Site site, Material material, Pace pace, Lifetime life) {
    AlertPrinter printer = printing.printer(terminal, scoring.printed(), life);
    ReplayRun replay =
        new ReplayRun(
            new Deployment(site.cluster(), site.namespace()),
            material.script(),
            material.cases(),
            printer::alerts,
            printing.plans(printer),
            life,
            terminal::note);
    life.awaitReady(service::health);
    String whereabouts =
        "Console: %s    Kafka: %s, topics %s and %s    Ctrl-C stops."
            .formatted(
                service.address(),
                site.cluster().address(),
                site.namespace().topic(Topic.OUTAGES),
                site.namespace().topic(Topic.ALERTS));
    if (once) {
      replay.play(pace, terminal.progress());
    } else {
      terminal.note(whereabouts);
      replay.play(pace, Progress.NONE);
      terminal.note(whereabouts);
      life.awaitStop();
    }
  }
}
