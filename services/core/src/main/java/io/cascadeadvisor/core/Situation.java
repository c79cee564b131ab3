package io.cascadeadvisor.core;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that is known about a cascade at one moment, and so all that a forecast may use. An outage in
 * it has a {@link Outage#restored} time only once the restoration has been reported.
 *
 * @param time the latest outage or restoration in the cascade
 * @param context null for a cascade known only by names, whose times are then made up
 */
public record Situation(Cascade cascade, Instant time, @Nullable Context context) {

  /**
   * The grid around a cascade.
   *
   * @param recent the automatic outages of the week before the cascade, oldest first; the latest
   *     {@link #MAX_RECENT} where there were more
   * @param linesOut the names of the lines known to be out, the cascade's own among them, sorted;
   *     the latest {@link #MAX_LINES_OUT} where there are more. Earlier cascades' lines count only
   *     if restorations are reported
   * @param restorationsReported whether this grid's feed has ever reported one. If not, an outage
   *     without a restoration says nothing about whether its line is still out
   */
  public record Context(List<Outage> recent, List<String> linesOut, boolean restorationsReported) {
    public static final int MAX_RECENT = 100;
    public static final int MAX_LINES_OUT = 1_000;

    public Context {
      recent = List.copyOf(recent);
      linesOut = List.copyOf(linesOut);
    }
  }

  /** The situation after the last generation of a row of names. */
  public static Situation of(CascadeRow row) {
    Instant start = row.start() == null ? Instant.EPOCH : row.start();
    Cascade cascade = row.toCascade("", start, GroupingRule.STANDARD);
    return new Situation(cascade, cascade.last().time(), null);
  }
}
