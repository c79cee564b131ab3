package io.cascadeadvisor.scorer.web;

import io.micronaut.http.HttpStatus;
import io.micronaut.http.exceptions.HttpStatusException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * Holds each caller to a rate, with room for a burst of two seconds' worth. It is the generic cell
 * rate algorithm: a caller's whole state is the time at which it will have paid for its requests.
 */
public final class RateLimit {
  private static final long BURST_NANOS = Duration.ofSeconds(2).toNanos();
  private static final int TIDY_FROM_CALLERS = 1_000;

  private final int perSecond;
  private final String what;
  private final LongSupplier nanos;
  private final Map<String, Long> paidUntil = new HashMap<>();

  /** A limit on something, named in the plural. */
  public RateLimit(int perSecond, String what, LongSupplier nanos) {
    this.perSecond = perSecond;
    this.what = what;
    this.nanos = nanos;
  }

  /** Counts one, or throws the answer 429. */
  public synchronized void charge(String caller) {
    long now = nanos.getAsLong();
    long owed =
        Math.max(0, paidUntil.getOrDefault(caller, now) - now)
            + Duration.ofSeconds(1).toNanos() / perSecond;
    if (owed > BURST_NANOS) {
      throw new HttpStatusException(
          HttpStatus.TOO_MANY_REQUESTS,
          "Each caller may make %d %s a second. Try again in a moment.".formatted(perSecond, what));
    }
    if (paidUntil.size() >= TIDY_FROM_CALLERS) {
      paidUntil.values().removeIf(until -> until - now <= 0);
    }
    paidUntil.put(caller, now + owed);
  }
}
