package io.cascadeadvisor.grouper.internal;

import io.cascadeadvisor.core.Durations;
import io.cascadeadvisor.messages.kafka.Cluster;
import io.cascadeadvisor.messages.kafka.Loop;
import io.cascadeadvisor.messages.kafka.Namespace;
import io.cascadeadvisor.messages.kafka.Topic;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows the groupers' consumer group from outside, for a grouper or for a scorer.
 *
 * <p>It notes the time and the end of the outages topic, and waits for the group to commit that
 * far. Those events are then grouped or in the repartition topic, so it notes that topic's end, and
 * waits again. Everything sent before the noted time has now been grouped, and it starts over.
 */
public final class GrouperWatch extends Loop implements InputProgress {
  private static final Logger LOG = LoggerFactory.getLogger(GrouperWatch.class);

  /** The name that the topology gives its repartition topic. */
  public static final String REPARTITION = "by-feed";

  /** More than a restart or a rebalance leaves behind when all is well. */
  private static final Duration TOLERABLE_LAG = Duration.ofSeconds(10);

  private static final Duration BETWEEN_ROUNDS = Duration.ofSeconds(1);
  private static final Duration BETWEEN_LOOKS = Duration.ofMillis(250);

  private final GroupOffsets group;
  private final String outages;
  private final String repartition;
  private final Clock clock;

  private volatile @Nullable Instant caughtUpTo;
  private volatile int outagePartitions;
  private volatile boolean running = true;
  private volatile @Nullable String refusal;

  /** By the monotonic clock, so that setting the wall clock makes no lag. */
  private volatile long caughtUpNanos = System.nanoTime();

  /** Watches a namespace whose outages topic has, to begin with, so many partitions. */
  public GrouperWatch(Cluster cluster, Namespace namespace, Clock clock, int outagePartitions) {
    super("grouper-watch");
    this.group = new GroupOffsets(cluster, namespace.grouperGroup());
    this.outages = namespace.topic(Topic.OUTAGES);
    this.repartition = repartitionTopic(namespace);
    this.clock = clock;
    this.outagePartitions = outagePartitions;
  }

  public GrouperWatch(Cluster cluster, Namespace namespace, Clock clock) {
    this(cluster, namespace, clock, 0);
  }

  public static String repartitionTopic(Namespace namespace) {
    return namespace.grouperGroup() + "-" + REPARTITION + "-repartition";
  }

  @Override
  public @Nullable Instant caughtUpTo() {
    return caughtUpTo;
  }

  @Override
  public boolean isOrdered() {
    return outagePartitions == 1;
  }

  /** How many partitions the outages topic had at the last look. */
  public int outagePartitions() {
    return outagePartitions;
  }

  /** Looks now, if Kafka answers. Any thread may ask. */
  public void countOutagePartitions() throws InterruptedException {
    try {
      outagePartitions = group.ends(outages).size();
    } catch (ExecutionException e) {
      LOG.debug("The last count of partitions stands", e);
    }
  }

  /** Whether the group had a member at the last look. */
  public boolean isRunning() {
    return running;
  }

  /** The longest that an event can have waited. A second or two is the watch's own pace. */
  public Duration lag() {
    return Duration.ofNanos(System.nanoTime() - caughtUpNanos);
  }

  /** Why outages may not be turning into alerts, if there is a reason. */
  public @Nullable String trouble() {
    String refused = refusal;
    if (refused != null) {
      return refused;
    }
    if (!running) {
      return "No grouper is running, so new outages raise no alert.";
    }
    Duration lag = lag();
    return lag.compareTo(TOLERABLE_LAG) > 0
        ? "The grouper is %s behind, so the latest outages may have raised no alert yet."
            .formatted(Durations.format(Duration.ofSeconds(lag.toSeconds())))
        : null;
  }

  @Override
  protected void step() throws InterruptedException {
    try {
      Instant began = clock.instant();
      long beganNanos = System.nanoTime();
      running = group.hasMembers();
      Map<TopicPartition, Long> ends = group.ends(outages);
      outagePartitions = ends.size();
      if (awaitCommitOf(ends) && awaitCommitOf(group.ends(repartition))) {
        caughtUpTo = began;
        caughtUpNanos = beganNanos;
        refusal = null;
      }
    } catch (ExecutionException | KafkaException e) {
      note(e instanceof ExecutionException && e.getCause() != null ? e.getCause() : e);
    }
    rest(BETWEEN_ROUNDS);
  }

  @Override
  protected void finish() {
    group.close();
  }

  private boolean awaitCommitOf(Map<TopicPartition, Long> ends)
      throws ExecutionException, InterruptedException {
    while (!group.hasReached(ends)) {
      rest(BETWEEN_LOOKS);
      if (isClosed()) {
        return false;
      }
      running = group.hasMembers();
    }
    return true;
  }

  /** Any other failure passes, or shows as lag. */
  private void note(Throwable failure) {
    if (failure instanceof AuthorizationException && refusal == null) {
      refusal =
          "Kafka will not show whether the grouper keeps up (%s). Grant Describe on its group, and Read on %s and %s."
              .formatted(failure.getMessage(), outages, repartition);
      LOG.warn("{}", refusal);
    }
  }
}
