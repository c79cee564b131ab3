package io.cascadeadvisor.messages.internal;

import io.cascadeadvisor.core.Event;
import io.cascadeadvisor.core.Heartbeat;
import io.cascadeadvisor.core.Line;
import io.cascadeadvisor.core.Outage;
import io.cascadeadvisor.core.Restoration;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Has a stage work on made-up events, so that the JVM has loaded and compiled its code before a
 * real outage needs it. The work must publish nothing, and touch no state or metric. It runs often
 * at the start, and then now and again, because the JVM discards code that has gone unused.
 */
public final class Rehearsal {
  private static final Logger LOG = LoggerFactory.getLogger(Rehearsal.class);
  private static final int OPENING_ROUNDS = 40;
  private static final Duration OPENING_LIMIT = Duration.ofSeconds(5);
  private static final Duration BETWEEN_ROUNDS = Duration.ofSeconds(10);

  /** A lone trip, and then a cascade of three generations. */
  private static final int[] TRIP_SECONDS = {0, 7_200, 7_210, 7_500, 7_900};

  private static final Line ANY_LINE =
      new Line("Alder-Birch", List.of("Alder", "Birch"), 230.0, 12.0, List.of("North"));

  private final Supplier<List<Line>> lines;
  private final Consumer<List<Event>> work;
  private volatile boolean opening = true;
  private boolean failed;
  private int rounds;
  private long spentNanos;
  private long dueNanos;

  /** Each round hands the work one grid's events, of some of the lines if there are any. */
  public Rehearsal(Supplier<List<Line>> lines, Consumer<List<Event>> work) {
    this.lines = lines;
    this.work = work;
  }

  /** Whether the opening rounds are still going on. Any thread may ask. */
  public boolean isOpening() {
    return opening;
  }

  /** Runs one round, if one is due. For one thread. */
  public void step() {
    long began = System.nanoTime();
    if (failed || (!opening && began - dueNanos < 0)) {
      return;
    }
    try {
      work.accept(events());
    } catch (RuntimeException e) {
      LOG.warn("Warming up has failed, so the first outage will be slower.", e);
      failed = true;
    }
    rounds++;
    spentNanos += System.nanoTime() - began;
    dueNanos = began + BETWEEN_ROUNDS.toNanos();
    opening = !failed && rounds < OPENING_ROUNDS && spentNanos < OPENING_LIMIT.toNanos();
  }

  private List<Event> events() {
    List<Line> known = lines.get();
    Instant start = Instant.now().minus(Duration.ofDays(1));
    List<Event> events = new ArrayList<>(List.of(new Heartbeat(Event.DEFAULT_GRID, start)));
    for (int trip = 0; trip < TRIP_SECONDS.length; trip++) {
      Line line = known.isEmpty() ? ANY_LINE : known.get((rounds + trip) % known.size());
      Outage outage = Outage.automatic("t" + trip, line, start.plusSeconds(TRIP_SECONDS[trip]));
      events.add(outage);
      if (trip % 2 == 1) {
        Instant back = outage.time().plusSeconds(1);
        events.add(new Restoration("r" + trip, outage.grid(), line.name(), back, outage.id()));
      }
    }
    return events;
  }
}
