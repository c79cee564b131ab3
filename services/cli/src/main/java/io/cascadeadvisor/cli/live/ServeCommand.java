package io.cascadeadvisor.cli.live;

import io.cascadeadvisor.cli.runtime.EmbeddedBroker;
import io.cascadeadvisor.cli.runtime.Environment;
import io.cascadeadvisor.cli.runtime.Folder;
import io.cascadeadvisor.cli.runtime.KafkaOptions;
import io.cascadeadvisor.cli.runtime.Lifetime;
import io.cascadeadvisor.cli.runtime.LoggingOptions;
import io.cascadeadvisor.cli.support.Failure;
import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.grouper.GrouperSettings;
import io.cascadeadvisor.messages.kafka.Cluster;
import io.cascadeadvisor.messages.kafka.Namespace;
import io.cascadeadvisor.messages.kafka.Topic;
import io.cascadeadvisor.messages.kafka.TopicAdmin;
import io.cascadeadvisor.messages.kafka.Worker;
import io.cascadeadvisor.messages.kafka.internal.RequiredAccess;
import io.cascadeadvisor.scorer.Service;
import io.cascadeadvisor.scorer.physics.CaseShelf;
import io.cascadeadvisor.scorer.pipeline.Pipeline;
import io.cascadeadvisor.scorer.scoring.ModelShelf;
import io.cascadeadvisor.scorer.web.HttpSettings;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code advisor serve}. */
@Command(
    name = "serve",
    description = "Groups live outages and publishes alerts, until it is stopped.",
    defaultValueProvider = Environment.class,
    footer = Environment.HELP)
public final class ServeCommand implements Runnable {

  /** How long a dead service answers probes before it exits, for wherever nothing probes it. */
  private static final Duration WAKE = Duration.ofSeconds(30);

  @Option(
      names = "--model",
      paramLabel = "[GRID=]FILE",
      description = "A model file, for all grids or for one. A replaced file is picked up.")
  private List<String> modelFiles = new ArrayList<>();

  @Option(
      names = "--role",
      paramLabel = "ROLE",
      description = "all, grouper or scorer (default: all).")
  private Pipeline.Role role = Pipeline.Role.ALL;

  @Mixin private HttpOptions http;
  @Mixin private KafkaOptions kafka;

  @Option(
      names = "--kafka-port",
      paramLabel = "PORT",
      description = "Without --kafka, the embedded broker's port (default: 9092).")
  private int kafkaPort = EmbeddedBroker.DEFAULT_PORT;

  @Option(
      names = "--data-dir",
      paramLabel = "FOLDER",
      description = "For the embedded broker and the grouper's state (default: advisor-data).")
  private Path data = Path.of("advisor-data");

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description =
          "For new topics: the most groupers, and scorers, that work at once (default: 1).")
  private int partitions = 1;

  @Option(
      names = "--lateness",
      paramLabel = "DURATION",
      description =
          "How far behind its grid's newest event an event is still placed (default: 1h).")
  private Duration lateness = GrouperSettings.DEFAULT_LATENESS;

  @Option(
      names = "--same-trip-window",
      paramLabel = "DURATION",
      description =
          "Trips of a line from different sources within this time are one (default: 5s).")
  private Duration sameTripWindow = GrouperSettings.DEFAULT_SAME_TRIP_WINDOW;

  @Option(
      names = "--standbys",
      paramLabel = "N",
      description = "How many other groupers keep a warm copy of each state (default: 0).")
  private int standbys;

  @Option(
      names = "--instance-id",
      paramLabel = "NAME",
      description = "This grouper's lasting name in its group (default: one kept in --data-dir).")
  private @Nullable String instanceId;

  @Mixin private ScoringOptions scoring;
  @Mixin private CaseOptions physics;
  @Mixin private LoggingOptions logging;

  @Override
  public void run() {
    if (modelFiles.isEmpty() && role.scores()) {
      throw new InputException("Name a model with --model FILE. 'advisor train' makes one.");
    }
    TopicAdmin.requirePartitions(partitions);
    int top = scoring.top();
    Namespace namespace = kafka.namespace();
    ModelShelf models = scoring.shelf(modelFiles);
    GrouperSettings grouping =
        new GrouperSettings(
            scoring.rules(models),
            lateness,
            data,
            instanceId,
            standbys,
            Clock.systemUTC(),
            sameTripWindow,
            grid -> false);
    HttpSettings web = http.settings(role.scores());
    logging.apply();
    CaseShelf cases = physics.shelf(LoggerFactory.getLogger(ServeCommand.class)::warn);

    Lifetime.run(
        life -> {
          Cluster cluster = cluster(life);
          String clusterId;
          try (TopicAdmin topics = new TopicAdmin(cluster)) {
            topics.create(namespace, partitions);
            if (role.groups()) {
              RequiredAccess.GROUPER.check(topics, namespace);
            }
            if (role.scores()) {
              RequiredAccess.SCORER.check(topics, namespace);
            }
            clusterId = topics.clusterId();
          }
          GrouperSettings placed = role.groups() ? placed(grouping, clusterId, life) : grouping;
          Pipeline pipeline = new Pipeline(cluster, namespace, role, placed, models, top, cases);
          supervise(life.own(Service.start(pipeline, web, /* warm= */ true)), pipeline, life);
        });
  }

  private Cluster cluster(Lifetime life) {
    Cluster existing = kafka.existing();
    if (existing != null) {
      return existing;
    }
    Folder folder =
        Folder.tryLock(data.resolve("kafka"))
            .orElseThrow(
                () ->
                    new InputException(
                        "Another embedded broker is using %s. Join it with --kafka HOST:PORT, or choose another --data-dir."
                            .formatted(data)));
    return life.own(EmbeddedBroker.start(life.own(folder), kafkaPort)).cluster();
  }

  /** State is filed under its cluster, so that it can never be taken for another's. */
  private GrouperSettings placed(GrouperSettings settings, String clusterId, Lifetime life) {
    Folder folder = life.own(Folder.firstFreeIn(data.resolve("grouper").resolve(clusterId)));
    return settings.in(folder.path(), instanceId == null ? folder.identity() : instanceId);
  }

  private static void supervise(Service service, Pipeline pipeline, Lifetime life) {
    Logger log = LoggerFactory.getLogger(ServeCommand.class);
    life.own(() -> log.info("Stopping."));
    for (ModelShelf.Slot slot : pipeline.models().slots()) {
      log.info(
          "Model {} ({}) serves {}.",
          slot.model().digest(),
          slot.model().info().method(),
          GridFiles.spoken(slot.grid()));
    }
    pipeline
        .cases()
        .byGrid()
        .forEach(
            (grid, live) ->
                log.info(
                    "Case {} serves {}. Its plans go to {}.",
                    live.name(),
                    GridFiles.spoken(grid),
                    pipeline.namespace().topic(Topic.MITIGATIONS)));
    log.info("Listening on {}", service.address());
    life.await(() -> service.health().state() != Worker.State.WAITING);
    if (service.health().state() == Worker.State.READY) {
      log.info(
          "Ready. Kafka is at {}: outages go to {}, and alerts come from {}.",
          pipeline.cluster().address(),
          pipeline.namespace().topic(Topic.OUTAGES),
          pipeline.namespace().topic(Topic.ALERTS));
    }
    while (service.health().state() != Worker.State.DEAD) {
      life.rest(Duration.ofMillis(500));
    }
    life.rest(WAKE);
    throw new Failure("The service has stopped: " + service.health().detail());
  }
}
