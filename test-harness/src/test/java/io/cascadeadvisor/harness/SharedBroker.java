package io.cascadeadvisor.harness;

import io.cascadeadvisor.cli.runtime.EmbeddedBroker;
import io.cascadeadvisor.cli.runtime.Folder;
import io.cascadeadvisor.messages.kafka.Cluster;
import io.cascadeadvisor.messages.kafka.Namespace;
import io.cascadeadvisor.messages.kafka.TopicAdmin;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.atomic.AtomicInteger;

/** One real broker for all the tests of a run. Namespaces keep them apart. */
public final class SharedBroker {
  private static final AtomicInteger NAMESPACES = new AtomicInteger();
  private static final Cluster CLUSTER = start();

  private SharedBroker() {}

  public static Cluster cluster() {
    return CLUSTER;
  }

  /** A new namespace, with its topics. */
  public static Namespace namespace(int partitions) {
    Namespace namespace = new Namespace("test" + NAMESPACES.incrementAndGet());
    try (TopicAdmin topics = new TopicAdmin(CLUSTER)) {
      topics.create(namespace, partitions);
    }
    return namespace;
  }

  private static Cluster start() {
    Folder folder = Folder.temporary();
    EmbeddedBroker broker = EmbeddedBroker.start(folder, 0);
    Runnable stop =
        () -> {
          try (folder) {
            broker.close();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    Runtime.getRuntime().addShutdownHook(new Thread(stop));
    return broker.cluster();
  }
}
