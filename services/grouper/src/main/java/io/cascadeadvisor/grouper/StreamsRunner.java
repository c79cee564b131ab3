package io.cascadeadvisor.grouper;

import io.cascadeadvisor.grouper.internal.GrouperWatch;
import io.cascadeadvisor.messages.internal.Rehearsal;
import io.cascadeadvisor.messages.kafka.Loop;
import java.time.Clock;
import java.time.Duration;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps Kafka Streams running in the task layout that the outages topic calls for. It starts a new
 * instance when that changes, and again and again while groupers of another layout hold the group.
 */
final class StreamsRunner extends Loop {
  private static final Logger LOG = LoggerFactory.getLogger(Grouper.class);
  private static final Duration GLANCE = Duration.ofMillis(100);
  private static final Duration BETWEEN_JOINS = Duration.ofMillis(500);

  /** Longer than a dead member stays in its group, so whoever holds it that long is at work. */
  private static final Duration OTHERS_ARE_ALIVE = Duration.ofSeconds(10);

  private static final String STANDING_BY = "standing by until the older groupers have stopped";

  private final GrouperTopology topology;
  private final StreamsConfig configuration;
  private final GrouperWatch watch;
  private final ThreadReplacementPolicy replacements;
  private volatile StreamsInstance instance;
  private volatile boolean standingBy;
  private volatile boolean warm;
  private @Nullable Long refusedSinceNanos;
  private boolean started;
  private boolean lookedUp;
  private volatile @Nullable Rehearsal rehearsal;

  StreamsRunner(
      GrouperTopology topology, StreamsConfig configuration, GrouperWatch watch, Clock clock) {
    super("grouper");
    this.topology = topology;
    this.configuration = configuration;
    this.watch = watch;
    this.replacements = new ThreadReplacementPolicy(clock);
    this.instance = open();
  }

  /** Has it rehearse before it is ready, and from then on. Call this before the start. */
  void rehearse(Rehearsal given) {
    rehearsal = given;
  }

  double lag() {
    return instance.lag();
  }

  @Override
  protected void step() throws InterruptedException {
    if (!started) {
      started = true;
      instance.streams.start();
    }
    Throwable failure = instance.failure();
    if (failure != null) {
      recoverFrom(failure);
    } else if (instance.layout != wantedLayout()) {
      changeLayout();
    } else if (instance.hasJoined()) {
      refusedSinceNanos = null;
      standingBy = false;
    }
    if (instance.isRunning()) {
      lookUpOutputs();
    }
    if (rehearsal != null) {
      rehearsal.step();
    }
    rest(isRehearsing() ? Duration.ZERO : GLANCE);
  }

  private boolean isRehearsing() {
    return rehearsal != null && rehearsal.isOpening();
  }

  private void recoverFrom(Throwable failure) throws InterruptedException {
    // New partitions fail the group's leader if it hears of them before the watch does.
    watch.countOutagePartitions();
    if (instance.layout != wantedLayout()) {
      changeLayout();
    } else if (StreamsInstance.isRefusedLayout(failure)) {
      noteRefusal();
      instance.close();
      rest(BETWEEN_JOINS);
      instance = open();
    } else {
      throw new IllegalStateException("Kafka Streams has failed", failure);
    }
  }

  private void changeLayout() {
    LOG.info("The outages topic has outgrown the state, so every event is now repartitioned.");
    instance.leaveGroup();
    instance = open();
  }

  private void noteRefusal() {
    if (refusedSinceNanos == null) {
      refusedSinceNanos = System.nanoTime();
    } else if (!standingBy && System.nanoTime() - refusedSinceNanos > OTHERS_ARE_ALIVE.toNanos()) {
      standingBy = true;
      LOG.warn("This grouper is {}. Upgrade them too.", STANDING_BY);
    }
  }

  /** Only now do the internal topics exist. A broker might create one that was looked up sooner. */
  private void lookUpOutputs() {
    if (!lookedUp) {
      lookedUp = true;
      try {
        instance.lookUp(topology.outputs());
      } catch (KafkaException e) {
        LOG.debug("The first update will look its topic up", e);
      }
    }
  }

  private TaskLayout wantedLayout() {
    return topology.layoutFor(watch.outagePartitions());
  }

  private StreamsInstance open() {
    started = false;
    lookedUp = false;
    TaskLayout layout = wantedLayout();
    return new StreamsInstance(layout, topology.build(layout), configuration, replacements);
  }

  /** One that stands by is ready, or a rolling upgrade would never reach the older ones. */
  @Override
  protected Health condition() {
    if (standingBy) {
      return new Health(State.READY, STANDING_BY);
    }
    if (!instance.isRunning()) {
      return Health.waiting("joining its group or restoring its state");
    }
    // A standby that takes over is needed at once, and sends its empty transactions as it works.
    warm = warm || !(isRehearsing() || topology.emptyTransactions.arePending());
    return warm ? Health.READY : Health.waiting("warming up");
  }

  @Override
  protected void finish() {
    instance.close();
  }
}
