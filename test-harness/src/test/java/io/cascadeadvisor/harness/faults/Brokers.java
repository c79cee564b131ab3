package io.cascadeadvisor.harness.faults;

import io.cascadeadvisor.cli.runtime.EmbeddedBroker;
import io.cascadeadvisor.cli.runtime.Ports;
import io.cascadeadvisor.harness.AdvisorProcess;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.Utils;

/** A real cluster on loopback, each node a process, with every topic on every node. */
public final class Brokers implements AutoCloseable {
  private final Path folder;
  private final int size;
  private final Map<String, String> extra;
  private final Uuid id = Uuid.randomUuid();
  private final List<Integer> ports;
  private final Map<Integer, AdvisorProcess> running = new ConcurrentHashMap<>();

  /** Starts the nodes. The extra settings can secure the listener that is named CLIENT. */
  public Brokers(Path folder, int size, Map<String, String> extra) {
    this.folder = folder;
    this.size = size;
    this.extra = extra;
    this.ports = freePorts(3 * size);
    startAll();
  }

  /** Runs one node, from a file of settings and the cluster's id. */
  public static void main(String[] args) throws Exception {
    try {
      KafkaConfig config = new KafkaConfig(Utils.loadProps(args[0]), false);
      EmbeddedBroker.format(
          Path.of(config.metadataLogDir()), config.nodeId(), Uuid.fromString(args[1]));
      KafkaRaftServer server = new KafkaRaftServer(config, Time.SYSTEM);
      Runtime.getRuntime().addShutdownHook(new Thread(server::shutdown));
      server.startup();
      System.err.println("Started");
      server.awaitShutdown();
    } catch (Throwable e) {
      System.err.println(Utils.stackTrace(e));
      Runtime.getRuntime().halt(1);
    }
  }

  public String address() {
    return IntStream.range(0, size).mapToObj(this::client).collect(Collectors.joining(","));
  }

  /** Starts the nodes that are down, and waits for them. */
  void startAll() {
    IntStream.range(0, size).forEach(node -> running.computeIfAbsent(node, this::start));
    running.values().forEach(node -> node.awaitErr("Started"));
  }

  Node node(int number) {
    return new Node() {
      @Override
      public String name() {
        return "broker-" + number;
      }

      @Override
      public AdvisorProcess process() {
        return running.get(number);
      }

      @Override
      public void start() {
        running.put(number, Brokers.this.start(number));
      }

      @Override
      public boolean hasStarted() {
        return process().err().contains("Started");
      }
    };
  }

  void kill(int node) {
    running.remove(node).kill();
  }

  @Override
  public void close() {
    List.copyOf(running.keySet()).forEach(this::kill);
  }

  private AdvisorProcess start(int node) {
    Path file = folder.resolve("broker-" + node + ".properties");
    try (Writer out = Files.newBufferedWriter(file)) {
      settings(node).store(out, null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return AdvisorProcess.startClass(Brokers.class, Map.of(), folder, file, id);
  }

  private Properties settings(int node) {
    Map<String, Object> settings = new HashMap<>();
    settings.put("node.id", node);
    settings.put("process.roles", "broker,controller");
    settings.put("log.dirs", folder.resolve("broker-" + node));
    settings.put(
        "listeners",
        "CLIENT://%s,PEER://%s,CONTROLLER://%s"
            .formatted(client(node), socket(size + node), socket(2 * size + node)));
    settings.put("inter.broker.listener.name", "PEER");
    settings.put("controller.listener.names", "CONTROLLER");
    settings.put(
        "listener.security.protocol.map", "CLIENT:PLAINTEXT,PEER:PLAINTEXT,CONTROLLER:PLAINTEXT");
    settings.put(
        "controller.quorum.voters",
        IntStream.range(0, size)
            .mapToObj(voter -> voter + "@" + socket(2 * size + voter))
            .collect(Collectors.joining(",")));
    settings.put("auto.create.topics.enable", false);
    settings.put("default.replication.factor", size);
    settings.put("min.insync.replicas", size / 2 + 1);
    settings.put("transaction.state.log.min.isr", size / 2 + 1);
    for (String topic : List.of("offsets.topic", "transaction.state.log")) {
      settings.put(topic + ".replication.factor", size);
      settings.put(topic + ".num.partitions", size);
    }
    settings.put("log.cleaner.dedupe.buffer.size", 16 << 20);
    settings.put("group.initial.rebalance.delay.ms", 0);

    // The settings that docs/operations.md recommends for a quick recovery.
    settings.put("broker.session.timeout.ms", 4_000);
    settings.put("broker.heartbeat.interval.ms", 500);

    settings.putAll(extra);
    Properties properties = new Properties();
    settings.forEach((name, value) -> properties.setProperty(name, value.toString()));
    return properties;
  }

  private String client(int node) {
    return socket(node);
  }

  private String socket(int place) {
    return "127.0.0.1:" + ports.get(place);
  }

  private static List<Integer> freePorts(int count) {
    return Stream.generate(() -> Ports.prefer("127.0.0.1", 0)).distinct().limit(count).toList();
  }
}
