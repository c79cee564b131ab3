package io.cascadeadvisor.grouper;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.streams.errors.StreamsException;

/**
 * Decides whether a stream thread that has died gets a successor. An overloaded broker can fail a
 * commit in ways that Kafka Streams takes to be fatal, and that pass. Exactly-once makes a new
 * start safe. A fault of the grouper's own, a refused login, or one that keeps coming back, is
 * death.
 */
final class ThreadReplacementPolicy {
  static final int MOST = 5;
  static final Duration WINDOW = Duration.ofMinutes(10);

  private final Clock clock;
  private final Deque<Instant> recent = new ArrayDeque<>();

  ThreadReplacementPolicy(Clock clock) {
    this.clock = clock;
  }

  static Throwable rootOf(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return root;
  }

  synchronized boolean allow(Throwable failure) {
    Throwable root = rootOf(failure);
    Instant now = clock.instant();
    recent.removeIf(time -> !time.plus(WINDOW).isAfter(now));
    boolean mayPass =
        root instanceof KafkaException
            && !(root instanceof StreamsException
                || root instanceof AuthenticationException
                || root instanceof AuthorizationException);
    return mayPass && recent.size() < MOST && recent.add(now);
  }
}
