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
import java.util.TreeMap;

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
  private final Deque<Heard> heard;
  private boolean restorationsReported;

  LineStatus(State state) {
    state.out().forEach(outage -> outByLine.put(outage.line().name(), outage));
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
      if (outage.restored() == null) {
        outByLine.put(line, outage);
      } else {
        outByLine.remove(line);
      }
    }
    if (outByLine.size() > Situation.Context.MAX_LINES_OUT) {
      outByLine.remove(Collections.min(outByLine.values(), Outage.ORDER).line().name());
    }
    return outage;
  }

  void restore(Restoration restoration) {
    restorationsReported = true;
    Outage known = outByLine.get(restoration.line());
    boolean matched = known != null && restoration.ends(known);
    if (matched) {
      outByLine.remove(restoration.line());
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
    List<String> names = new ArrayList<>();
    outByLine.forEach(
        (name, outage) -> {
          if (restorationsReported
              || !outage.isAutomatic()
              || !outage.time().isBefore(cascadeStart)) {
            names.add(name);
          }
        });
    return names;
  }

  boolean restorationsReported() {
    return restorationsReported;
  }

  State state() {
    return new State(List.copyOf(outByLine.values()), List.copyOf(heard), restorationsReported);
  }
}
