package io.cascadeadvisor.grouper;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.common.errors.InconsistentGroupProtocolException;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.CloseOptions.GroupMembershipOperation;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsException;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One run of Kafka Streams, in one task layout. */
final class StreamsInstance {
  private static final Logger LOG = LoggerFactory.getLogger(Grouper.class);
  private static final Duration CLOSE_LIMIT = Duration.ofSeconds(10);

  final TaskLayout layout;
  final KafkaStreams streams;
  private final StreamsClients clients;
  private volatile @Nullable Throwable failure;

  StreamsInstance(
      TaskLayout layout,
      Topology topology,
      StreamsConfig configuration,
      ThreadReplacementPolicy replacements) {
    this.layout = layout;
    deleteOtherLayoutsTasks(configuration);
    clients = new StreamsClients(layout);
    streams = new KafkaStreams(topology, configuration, clients);
    streams.setUncaughtExceptionHandler(
        cause -> {
          if (!isRefusedLayout(cause) && replacements.allow(cause)) {
            LOG.warn("Kafka failed the grouper, which starts again from its last commit.", cause);
            return StreamThreadExceptionResponse.REPLACE_THREAD;
          }
          failure = cause;
          return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
  }

  /** Whether a failure only means that groupers of another layout hold the group. */
  static boolean isRefusedLayout(Throwable failure) {
    return ThreadReplacementPolicy.rootOf(failure) instanceof InconsistentGroupProtocolException;
  }

  /** What ended it, if anything has. Kafka Streams can also give up without naming a cause. */
  @Nullable Throwable failure() {
    boolean gaveUp = streams.state() == KafkaStreams.State.ERROR;
    return failure == null && gaveUp ? new StreamsException("its stream thread has died") : failure;
  }

  /** Whether the group has admitted it, though it may still be restoring its state. */
  boolean hasJoined() {
    return isRunning()
        || streams.metadataForLocalThreads().stream()
            .anyMatch(thread -> thread.threadState().equals("PARTITIONS_ASSIGNED"));
  }

  boolean isRunning() {
    return streams.state() == KafkaStreams.State.RUNNING;
  }

  void lookUp(List<String> topics) {
    clients.lookUp(topics);
  }

  double lag() {
    return streams.metrics().values().stream()
        .filter(metric -> metric.metricName().name().equals("records-lag"))
        .mapToDouble(metric -> ((Number) metric.metricValue()).doubleValue())
        .filter(Double::isFinite)
        .sum();
  }

  /** Stops, and keeps its place in the group for a quick restart. */
  void close() {
    streams.close(CLOSE_LIMIT);
  }

  void leaveGroup() {
    streams.close(
        CloseOptions.groupMembershipOperation(GroupMembershipOperation.LEAVE_GROUP)
            .withTimeout(CLOSE_LIMIT));
  }

  /** They are only a cache, and Kafka Streams would try to open them as tasks of this topology. */
  private void deleteOtherLayoutsTasks(StreamsConfig configuration) {
    Path tasks =
        Path.of(
            configuration.getString(StreamsConfig.STATE_DIR_CONFIG),
            configuration.getString(StreamsConfig.APPLICATION_ID_CONFIG));
    if (!Files.isDirectory(tasks)) {
      return;
    }
    try (DirectoryStream<Path> others =
        Files.newDirectoryStream(tasks, "[!" + layout.statefulSubtopology + "]_*")) {
      for (Path other : others) {
        Utils.delete(other.toFile());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
