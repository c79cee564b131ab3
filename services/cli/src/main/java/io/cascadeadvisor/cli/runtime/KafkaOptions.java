package io.cascadeadvisor.cli.runtime;

import static io.cascadeadvisor.scorer.web.HttpSettings.LOOPBACK;

import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.messages.kafka.Cluster;
import io.cascadeadvisor.messages.kafka.Namespace;
import io.cascadeadvisor.messages.kafka.TopicAdmin;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which Kafka, and which pipeline on it. */
public final class KafkaOptions {
  public static final Namespace DEFAULT_NAMESPACE = new Namespace("advisor");

  private static final String BOOTSTRAP = "bootstrap.servers";
  private static final Pattern ADDRESS = Pattern.compile("\\s*\\S+:\\d{1,5}\\s*");

  @Option(
      names = "--kafka",
      paramLabel = "HOST:PORT",
      description = "An existing Kafka cluster; several brokers with commas.")
  private @Nullable String address;

  @Option(
      names = "--kafka-config",
      paramLabel = "FILE",
      description = "Kafka client properties, such as TLS and SASL.")
  private @Nullable Path config;

  @Option(
      names = "--namespace",
      paramLabel = "NAME",
      description = "The prefix of the topics and consumer groups (default: advisor).")
  private @Nullable String namespace;

  /** A place for a pipeline. */
  public record Site(Cluster cluster, Namespace namespace) {}

  /** The cluster that the user named, or null. */
  public @Nullable Cluster existing() {
    Map<String, String> settings = config == null ? Map.of() : ClientProperties.read(config);
    String brokers = address != null ? address : settings.get(BOOTSTRAP);
    if (brokers == null) {
      if (config != null) {
        throw new InputException(
            "--kafka-config needs --kafka HOST:PORT, or " + BOOTSTRAP + " in the file.");
      }
      return null;
    }
    for (String broker : brokers.split(",", -1)) {
      if (!ADDRESS.matcher(broker).matches()) {
        throw new InputException(
            "%s is '%s'. Give a host and a port, such as localhost:9092."
                .formatted(address != null ? "--kafka" : BOOTSTRAP, brokers));
      }
    }
    return new Cluster(brokers, settings);
  }

  /** The cluster that the user named, or else where {@code serve} and {@code demo} put theirs. */
  public Cluster existingOrLocal() {
    Cluster named = existing();
    return named != null
        ? named
        : new Cluster(LOOPBACK + ":" + EmbeddedBroker.DEFAULT_PORT, Map.of());
  }

  public boolean namesNamespace() {
    return namespace != null;
  }

  public Namespace namespace() {
    return namespace == null ? DEFAULT_NAMESPACE : new Namespace(namespace);
  }

  /**
   * Makes topics that last no longer than the command, a new namespace at each call: on the user's
   * cluster, or else on one temporary broker.
   */
  public Supplier<Site> throwAway(Lifetime life, String purpose, int partitions) {
    TopicAdmin.requirePartitions(partitions);
    Cluster named = existing();
    Cluster cluster = named != null ? named : EmbeddedBroker.startTemporary(life, 0);
    TopicAdmin topics = life.own(new TopicAdmin(cluster));
    return () -> {
      Namespace unique =
          new Namespace("advisor-" + purpose + "-" + UUID.randomUUID().toString().substring(0, 8));
      if (named != null) {
        life.own(() -> topics.delete(unique));
      }
      topics.create(unique, partitions);
      return new Site(cluster, unique);
    };
  }
}
