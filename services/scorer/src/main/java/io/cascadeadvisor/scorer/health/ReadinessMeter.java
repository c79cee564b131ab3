package io.cascadeadvisor.scorer.health;

import io.cascadeadvisor.messages.kafka.Worker;
import io.cascadeadvisor.messages.kafka.Workers;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import jakarta.inject.Singleton;

/** Readiness as a metric. An instance that has lost Kafka still answers every scrape. */
@Singleton
final class ReadinessMeter implements MeterBinder {
  private final Workers workers;

  ReadinessMeter(Workers workers) {
    this.workers = workers;
  }

  @Override
  public void bindTo(MeterRegistry registry) {
    Gauge.builder("advisor.ready", () -> workers.health().state() == Worker.State.READY ? 1 : 0)
        .description("1 while this instance passes its readiness probe")
        .register(registry);
  }
}
