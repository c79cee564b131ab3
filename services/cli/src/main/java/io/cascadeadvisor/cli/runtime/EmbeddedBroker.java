package io.cascadeadvisor.cli.runtime;

import static io.cascadeadvisor.scorer.web.HttpSettings.LOOPBACK;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.messages.kafka.Cluster;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Exit;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.slf4j.LoggerFactory;

/** A real, single Kafka broker inside this process, on loopback. */
public final class EmbeddedBroker implements AutoCloseable {
  public static final int DEFAULT_PORT = 9092;

  private static final int NODE = 1;
  private static final int MIB = 1 << 20;

  /** On loopback a request is cheap, and starting and stopping are mostly spent in these waits. */
  private static final Map<String, String> NEARBY_CLIENTS =
      Map.of(
          CommonClientConfigs.RETRY_BACKOFF_MS_CONFIG,
          "10",
          ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
          "100");

  private final KafkaRaftServer server;
  private final Cluster cluster;

  private EmbeddedBroker(KafkaRaftServer server, int port) {
    this.server = server;
    this.cluster = new Cluster(LOOPBACK + ":" + port, NEARBY_CLIENTS);
  }

  /**
   * Starts a broker that keeps its topics in a folder, or carries on with those that are there.
   *
   * @param port 0 takes any free one
   */
  public static EmbeddedBroker start(Folder folder, int port) {
    int listener = Ports.require(LOOPBACK, port, "--kafka-port");
    Path topics = folder.path().resolve("topics");
    if (isFull(folder.path())) {
      throw new InputException(fullDisk(folder.path()));
    }
    explainHalts(folder.path());
    KafkaRaftServer server = null;
    try {
      format(topics, NODE, Uuid.randomUuid());
      server = new KafkaRaftServer(new KafkaConfig(settings(topics, listener), false), Time.SYSTEM);
      server.startup();
      return new EmbeddedBroker(server, listener);
    } catch (Exception e) {
      if (server != null) {
        server.shutdown();
      }
      throw new InputException(
          "The embedded broker cannot start from %s (%s). Check the disk, or move that folder away to start afresh."
              .formatted(folder.path(), e.getMessage()),
          e);
    }
  }

  /** Starts a broker that leaves nothing behind. */
  public static Cluster startTemporary(Lifetime life, int port) {
    return life.own(start(life.own(Folder.temporary()), port)).cluster();
  }

  public Cluster cluster() {
    return cluster;
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }

  /** Prepares a folder for a node of a cluster, unless that has been done. */
  public static void format(Path topics, int node, Uuid cluster) throws Exception {
    if (Files.exists(topics.resolve("meta.properties"))) {
      return;
    }
    new Formatter()
        .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
        .setNodeId(node)
        .setClusterId(cluster.toString())
        .setControllerListenerName("CONTROLLER")
        .setDirectories(List.of(topics.toString()))
        .setMetadataLogDirectory(topics.toString())
        .run();
  }

  /** Kafka ends the whole process when it cannot write, under pages of stack traces. */
  private static void explainHalts(Path folder) {
    Exit.setHaltProcedure(
        (status, message) -> {
          try {
            LoggerFactory.getLogger(EmbeddedBroker.class)
                .error(
                    "The embedded broker has stopped. {}",
                    isFull(folder)
                        ? fullDisk(folder)
                        : "Check the disk that holds " + folder + ".");
          } finally {
            Runtime.getRuntime().halt(status);
          }
        });
  }

  private static boolean isFull(Path folder) {
    try {
      return Files.getFileStore(folder).getUsableSpace() < MIB;
    } catch (IOException e) {
      return false;
    }
  }

  private static String fullDisk(Path folder) {
    return "The disk that holds %s is full. Free some space and start again: every event that was acknowledged is kept."
        .formatted(folder);
  }

  private static Map<String, String> settings(Path topics, int port) {
    int controllerPort = Ports.prefer(LOOPBACK, 0);
    String controller = LOOPBACK + ":" + controllerPort;
    Map<String, Object> settings = new HashMap<>();
    settings.put("node.id", NODE);
    settings.put("process.roles", "broker,controller");
    settings.put(
        "listeners", "PLAINTEXT://" + LOOPBACK + ":" + port + ",CONTROLLER://" + controller);
    settings.put("controller.listener.names", "CONTROLLER");
    settings.put("controller.quorum.voters", NODE + "@" + controller);
    settings.put("log.dirs", topics);
    settings.put("auto.create.topics.enable", false);

    // Sized for one node: each partition of an internal topic is more to create at the first start.
    for (String topic :
        List.of("offsets.topic", "transaction.state.log", "share.coordinator.state.topic")) {
      settings.put(topic + ".replication.factor", 1);
      settings.put(topic + ".num.partitions", 1);
      settings.put(topic + ".segment.bytes", 16 * MIB);
    }
    settings.put("transaction.state.log.min.isr", 1);
    settings.put("share.coordinator.state.topic.min.isr", 1);
    settings.put("num.network.threads", 2);
    settings.put("num.io.threads", 2);
    settings.put("group.coordinator.threads", 1);
    settings.put("log.cleaner.dedupe.buffer.size", 16 * MIB);

    // There is no other node to wait for, whether in a group or after a kill.
    settings.put("group.initial.rebalance.delay.ms", 0);
    settings.put("group.coordinator.append.linger.ms", 0);

    // A transaction that follows hard on the last is asked to wait, by default for 20 ms.
    settings.put("add.partitions.to.txn.retry.backoff.ms", 1);
    settings.put("broker.session.timeout.ms", 2_000);
    settings.put("broker.heartbeat.interval.ms", 500);
    settings.put("controlled.shutdown.enable", false);

    // The disk stays bounded: a partition keeps a week, or 256 MiB if that is less.
    settings.put("log.retention.hours", 7 * 24);
    settings.put("log.retention.bytes", 256 * MIB);
    settings.put("log.segment.bytes", 32 * MIB);
    settings.put("log.retention.check.interval.ms", 10_000);
    settings.put("log.segment.delete.delay.ms", 5_000);
    settings.put("log.index.size.max.bytes", MIB);

    Map<String, String> text = new HashMap<>();
    settings.forEach((name, value) -> text.put(name, value.toString()));
    return text;
  }
}
