package io.cascadeadvisor.core.tracking;

import io.cascadeadvisor.core.Outage;
import io.cascadeadvisor.core.Restoration;
import io.cascadeadvisor.core.Situation;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Knows which lines are out. A line's latest outage decides. */
public final class LineStatus {
  /**
   * A restoration, kept for as long as an outage that it ends could still arrive.
   *
   * @param matched whether it has ended an outage already
   */
  public record Heard(Restoration restoration, boolean matched) {
    /** A line restored and tripped again in one minute is out: the restoration is spoken for. */
    boolean ends(Outage outage) {
      return restoration.ends(outage) && !(matched && restoration.time().equals(outage.time()));
    }
  }

  /** The stored form. */
  public record State(List<Outage> out, List<Heard> heard, boolean restorationsReported) {
    static final State EMPTY = new State(List.of(), List.of(), false);
  }

  private final Map<String, Outage> outByLine = new TreeMap<>();

  /** The same outages in order, so that an update need not look through lines long since back. */
  private final NavigableSet<Outage> trips = new TreeSet<>(Outage.ORDER);

  private final NavigableSet<Outage> planned = new TreeSet<>(Outage.ORDER);
  private final Deque<Heard> heard;
  private boolean restorationsReported;

  LineStatus(State state) {
    state.out().forEach(this::markOut);
    heard = new ArrayDeque<>(state.heard());
    restorationsReported = state.restorationsReported();
  }

  /** Notes an outage, and returns it with its end if the restoration overtook it on the way. */
  Outage takeOut(Outage reported) {
    Outage outage = reported;
    for (Heard earlier : heard) {
      if (earlier.ends(outage)) {
        outage = outage.withRestored(earlier.restoration().time());
      }
    }
    String line = outage.line().name();
    Outage known = outByLine.get(line);
    if (known == null || Outage.ORDER.compare(known, outage) < 0) {
      markBack(line);
      if (outage.restored() == null) {
        markOut(outage);
      }
    }
    if (outByLine.size() > Situation.Context.MAX_LINES_OUT) {
      Stream.of(trips, planned)
          .flatMap(outages -> outages.stream().limit(1))
          .min(Outage.ORDER)
          .ifPresent(oldest -> markBack(oldest.line().name()));
    }
    return outage;
  }

  void restore(Restoration restoration) {
    restorationsReported = true;
    Outage known = outByLine.get(restoration.line());
    boolean matched = known != null && restoration.ends(known);
    if (matched) {
      markBack(restoration.line());
    }
    if (!matched || restoration.outage() == null) {
      heard.addLast(new Heard(restoration, matched));
    }
  }

  void forgetBefore(Instant horizon) {
    while (!heard.isEmpty() && heard.getFirst().restoration().time().isBefore(horizon)) {
      heard.removeFirst();
    }
  }

  /** The lines out during a cascade. Without restorations, older trips are taken to have ended. */
  List<String> out(Instant cascadeStart) {
    if (restorationsReported) {
      return List.copyOf(outByLine.keySet());
    }
    List<String> names = new ArrayList<>();
    planned.forEach(outage -> names.add(outage.line().name()));
    for (Outage trip : trips.descendingSet()) {
      if (trip.time().isBefore(cascadeStart)) {
        break;
      }
      names.add(trip.line().name());
    }
    Collections.sort(names);
    return names;
  }

  boolean restorationsReported() {
    return restorationsReported;
  }

  State state() {
    return new State(List.copyOf(outByLine.values()), List.copyOf(heard), restorationsReported);
  }

  private void markOut(Outage outage) {
    outByLine.put(outage.line().name(), outage);
    (outage.isAutomatic() ? trips : planned).add(outage);
  }

  private void markBack(String line) {
    Outage outage = outByLine.remove(line);
    if (outage != null) {
      (outage.isAutomatic() ? trips : planned).remove(outage);
    }
  }
}
