package io.cascadeadvisor.cli.live;

import io.cascadeadvisor.cli.runtime.Folder;
import io.cascadeadvisor.cli.runtime.KafkaOptions;
import io.cascadeadvisor.cli.runtime.KafkaOptions.Site;
import io.cascadeadvisor.cli.runtime.Lifetime;
import io.cascadeadvisor.cli.runtime.LoggingOptions;
import io.cascadeadvisor.cli.support.Failure;
import io.cascadeadvisor.cli.support.Inputs;
import io.cascadeadvisor.cli.support.LogOptions;
import io.cascadeadvisor.cli.support.Terminal;
import io.cascadeadvisor.connectors.internal.replay.Pace;
import io.cascadeadvisor.connectors.internal.replay.ReplayEvents;
import io.cascadeadvisor.connectors.internal.replay.ReplayPublisher;
import io.cascadeadvisor.connectors.internal.replay.ReplayRun;
import io.cascadeadvisor.connectors.internal.terminal.AlertPrinter;
import io.cascadeadvisor.core.Event;
import io.cascadeadvisor.core.GroupingRule;
import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.grouper.GrouperSettings;
import io.cascadeadvisor.messages.internal.Deployment;
import io.cascadeadvisor.messages.kafka.Cluster;
import io.cascadeadvisor.messages.kafka.Topic;
import io.cascadeadvisor.messages.kafka.TopicAdmin;
import io.cascadeadvisor.messages.kafka.Workers;
import io.cascadeadvisor.scorer.physics.CaseShelf;
import io.cascadeadvisor.scorer.pipeline.Pipeline;
import io.cascadeadvisor.scorer.scoring.ModelShelf;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code advisor replay}. */
@Command(
    name = "replay",
    description = {
      "Runs history through the real pipeline.",
      "With --model, a private copy scores it and every alert is printed. With --kafka and"
          + " --namespace instead, it is a drill: the log goes to services that are running."
    })
public final class ReplayCommand implements Runnable {
  private static final DateTimeFormatter DRILL_NAME =
      DateTimeFormatter.ofPattern("'drill.'uuuuMMdd.HHmmss.SSS", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  @Parameters(arity = "1..*", paramLabel = "LOG", description = "Outage logs, or cascade files.")
  private List<Path> files;

  @Option(
      names = "--model",
      paramLabel = "[GRID=]FILE",
      description = "A model file, for all grids or for one.")
  private List<String> modelFiles = new ArrayList<>();

  @Mixin private PrintOptions printing;

  @Option(
      names = "--speed",
      paramLabel = "X",
      description = "Play X times faster than it happened (default: flat out).")
  private @Nullable Double speed;

  @Mixin private ScoringOptions scoring;
  @Mixin private CaseOptions physics;
  @Mixin private KafkaOptions kafka;
  @Mixin private LogOptions logs;
  @Mixin private LoggingOptions logging;
  @Mixin private Terminal terminal;

  @Override
  public void run() {
    Pace pace = Pace.of(speed);
    Cluster existing = kafka.existing();
    logging.apply();
    if (!modelFiles.isEmpty() && !kafka.namesNamespace()) {
      inPrivate(pace);
    } else if (modelFiles.isEmpty() && kafka.namesNamespace() && existing != null) {
      drill(new Site(existing, kafka.namespace()), pace);
    } else {
      throw new InputException(
          "Give either --model FILE, to score the log in private, or --kafka HOST:PORT and"
              + " --namespace NAME, for a drill on services that are running.");
    }
  }

  private void inPrivate(Pace pace) {
    int top = scoring.top();
    ModelShelf models = scoring.shelf(modelFiles);
    CaseShelf cases = physics.shelf(terminal::warn);
    printing.check(!cases.byGrid().isEmpty(), terminal);
    Function<String, GroupingRule> rules = scoring.rules(models);
    // With the wall clock stopped, only the log's own time closes a cascade, at any speed.
    Clock stopped = Clock.fixed(Instant.now(), ZoneOffset.UTC);
    Lifetime.run(
        life -> {
          Supplier<ReplayEvents> reading =
              life.meanwhile(() -> script("replay", rules.apply(Event.DEFAULT_GRID)));
          Site site = kafka.throwAway(life, "replay", 1).get();
          GrouperSettings grouping =
              GrouperSettings.temporary(rules, life.own(Folder.temporary()).path(), stopped);
          Workers workers = life.own(new Workers());
          new Pipeline(
                  site.cluster(), site.namespace(), Pipeline.Role.ALL, grouping, models, top, cases)
              .start(workers, new SimpleMeterRegistry());
          AlertPrinter printer = printing.printer(terminal, scoring.printed(), life);
          ReplayRun replay =
              new ReplayRun(
                  new Deployment(site.cluster(), site.namespace()),
                  reading.get(),
                  cases,
                  printer::alerts,
                  printing.plans(printer),
                  life,
                  terminal::note);
          life.awaitReady(workers::health);
          replay.play(pace, terminal.progress());
          if (replay.rejections() > 0) {
            throw new Failure("The replay is incomplete, because events were rejected: see above.");
          }
        });
  }

  private void drill(Site site, Pace pace) {
    if (physics.isGiven() || physics.namesActions()) {
      throw new InputException(
          "A drill only publishes. Give --case and its files to 'advisor serve', which does the planning.");
    }
    ReplayEvents script = script(DRILL_NAME.format(Instant.now()), scoring.rule());
    try (TopicAdmin topics = new TopicAdmin(site.cluster())) {
      topics.require(site.namespace(), Topic.OUTAGES);
    }
    Lifetime.run(
        life -> {
          new ReplayPublisher(new Deployment(site.cluster(), site.namespace()), script, life)
              .play(pace, terminal.progress(), event -> {});
          terminal.note(
              "Published %,d automatic outages to %s. Their alerts are marked as replay %s."
                  .formatted(script.trips(), site.namespace().topic(Topic.OUTAGES), script.run()));
        });
  }

  private ReplayEvents script(String run, GroupingRule rule) {
    return ReplayEvents.of(run, Inputs.read(files, logs, terminal).outages(rule), Instant.now());
  }
}
