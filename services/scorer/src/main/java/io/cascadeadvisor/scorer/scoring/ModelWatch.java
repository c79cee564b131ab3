package io.cascadeadvisor.scorer.scoring;

import io.cascadeadvisor.messages.kafka.Loop;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;

/** Keeps a shelf in step with its files. It polls, because change events miss network volumes. */
public final class ModelWatch extends Loop {
  private static final Duration INTERVAL = Duration.ofSeconds(1);

  private final ModelShelf shelf;

  public ModelWatch(ModelShelf shelf, MeterRegistry registry) {
    super("models");
    this.shelf = shelf;
    for (ModelShelf.Slot slot : shelf.slots()) {
      Gauge.builder(
              "advisor.model.age",
              () -> Duration.between(slot.written(), Instant.now()).toSeconds())
          .description("Time since the serving model's file was written")
          .baseUnit("seconds")
          .tag("grid", slot.grid())
          .register(registry);
      Gauge.builder("advisor.model.refused", () -> slot.refused() ? 1 : 0)
          .description("1 while the model's file cannot be used, and an older model serves")
          .tag("grid", slot.grid())
          .register(registry);
    }
  }

  @Override
  protected void step() throws InterruptedException {
    rest(INTERVAL);
    shelf.slots().forEach(ModelShelf.Slot::refresh);
  }
}
