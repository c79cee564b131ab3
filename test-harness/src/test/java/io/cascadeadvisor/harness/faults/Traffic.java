package io.cascadeadvisor.harness.faults;

import io.cascadeadvisor.core.Envelope;
import io.cascadeadvisor.core.EventJson;
import io.cascadeadvisor.core.Line;
import io.cascadeadvisor.core.Outage;
import io.cascadeadvisor.messages.kafka.Cluster;
import io.cascadeadvisor.messages.kafka.Loop;
import io.cascadeadvisor.messages.kafka.Outlet;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.kafka.clients.producer.ProducerRecord;

/** A steady, seeded load on several grids. Some outages come late, and some come twice. */
final class Traffic extends Loop {
  static final int GRIDS = 12;
  static final Duration APART = Duration.ofMillis(20);

  /** An outage, and when it was first handed to the producer. */
  record Sent(Outage outage, long nanos) {}

  private final Outlet outlet;
  private final String topic;
  private final SplittableRandom random = new SplittableRandom(7);
  private final Instant[] clocks = new Instant[GRIDS];
  private final List<Sent> sent = new ArrayList<>();
  private boolean flowing;

  Traffic(Cluster cluster, String topic) {
    super("traffic");
    this.outlet = new Outlet(cluster);
    this.topic = topic;
    Arrays.fill(clocks, Instant.parse("2020-01-01T00:00:00Z"));
  }

  synchronized void resume() {
    flowing = true;
  }

  synchronized int count() {
    return sent.size();
  }

  /** Pauses, and returns everything so far once Kafka has it. */
  synchronized List<Sent> pause() {
    flowing = false;
    outlet.flush();
    return List.copyOf(sent);
  }

  @Override
  protected void step() throws InterruptedException {
    rest(APART);
    sendNext();
  }

  @Override
  protected void finish() {
    outlet.close();
  }

  private synchronized void sendNext() {
    if (!flowing) {
      return;
    }
    int grid = sent.size() % GRIDS;
    clocks[grid] = clocks[grid].plusSeconds(random.nextInt(4) == 0 ? 4_000 : random.nextInt(150));
    Instant time = clocks[grid].minusSeconds(random.nextInt(8) == 0 ? random.nextInt(3_000) : 0);
    Outage outage =
        new Outage(
            String.valueOf(sent.size()),
            "grid" + grid,
            Line.named(String.valueOf("ABCD".charAt(random.nextInt(4)))),
            time,
            Outage.Kind.AUTOMATIC,
            null);
    sent.add(new Sent(outage, System.nanoTime()));
    for (int copies = random.nextInt(10) == 0 ? 2 : 1; copies > 0; copies--) {
      outlet.send(
          new ProducerRecord<>(topic, outage.grid(), EventJson.format(Envelope.live(outage))));
    }
  }
}
