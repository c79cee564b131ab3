package io.cascadeadvisor.scorer.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.micronaut.http.HttpStatus;
import io.micronaut.http.exceptions.HttpStatusException;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class RateLimitTest {
  private final AtomicLong nanos = new AtomicLong(Long.MAX_VALUE - 1_000);
  private final RateLimit limit = new RateLimit(10, "requests", nanos::get);

  @Test
  void allowsTwoSecondsAtOnceAndThenTheRateToEachCaller() {
    assertThat(allowed("eager")).isEqualTo(20);
    assertThat(allowed("other")).isEqualTo(20);
    nanos.addAndGet(500_000_000L);
    assertThat(allowed("eager")).isEqualTo(5);
    nanos.addAndGet(60_000_000_000L);
    assertThat(allowed("eager")).isEqualTo(20);
  }

  private int allowed(String caller) {
    int count = 0;
    try {
      for (; count < 100; count++) {
        limit.charge(caller);
      }
    } catch (HttpStatusException e) {
      assertThat(e.getStatus().getCode()).isEqualTo(HttpStatus.TOO_MANY_REQUESTS.getCode());
    }
    return count;
  }
}
