package io.cascadeadvisor.models;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that an operator could do, with what it would gain: as history suggests or, where it
 * has a cost and a saving, as a simulation of the grid has shown.
 *
 * @param rank counts from 1
 * @param action such as "protect"
 * @param line for redispatch and shedding, the most overloaded line that it relieves
 * @param summary names the line, what to do and why, in one sentence
 * @param costMw the load that the action itself drops
 * @param savedMw how much more load is served in the end than without it
 * @param loads where to shed, most first
 * @param basis a stored one may lack it
 * @param generators the units to move, most first
 * @param check the grid as a simulated action leaves it
 */
public record Mitigation(
    int rank,
    String action,
    String line,
    double avoidedOutages,
    String summary,
    @Nullable Double costMw,
    @Nullable Double savedMw,
    @Nullable List<Load> loads,
    @Nullable Basis basis,
    @Nullable List<Generator> generators,
    @Nullable Check check) {
  /** What the advice rests on. */
  public enum Basis {
    SIMULATION,
    HISTORY
  }

  /** Load to shed at a bus, which goes by its number in the case. */
  public record Load(int bus, @Nullable String name, double mw) {}

  /**
   * A unit to move.
   *
   * @param generator its row in the case, from 1
   * @param name that of its bus
   * @param mw positive to raise it, and negative to lower it
   */
  public record Generator(int generator, int bus, @Nullable String name, double mw) {}

  /**
   * The grid just after an action.
   *
   * @param worstLoading the highest ratio of a flow to its normal rating
   * @param clears whether every branch is within its normal rating
   * @param runback whether a unit must fall faster than its ramp, or below its minimum
   */
  public record Check(
      double worstLoading, boolean clears, boolean runback, Security security, AcCheck ac) {}

  /** The share of a line's chance of following other outages that protecting it removes. */
  public static final double PROTECTION = 0.5;

  /** One that moves no unit, and has had no further check. */
  public Mitigation(
      int rank,
      String action,
      String line,
      double avoidedOutages,
      String summary,
      @Nullable Double costMw,
      @Nullable Double savedMw,
      @Nullable List<Load> loads) {
    this(
        rank,
        action,
        line,
        avoidedOutages,
        summary,
        costMw,
        savedMw,
        loads,
        savedMw == null ? Basis.HISTORY : Basis.SIMULATION,
        null,
        null);
  }

  /** One that rests on history alone. */
  public Mitigation(int rank, String action, String line, double avoidedOutages, String summary) {
    this(rank, action, line, avoidedOutages, summary, null, null, null);
  }

  public Mitigation withRank(int place) {
    return new Mitigation(
        place,
        action,
        line,
        avoidedOutages,
        summary,
        costMw,
        savedMw,
        loads,
        basis,
        generators,
        check);
  }

  public static Mitigation protect(int rank, String line, double avoidedOutages) {
    return new Mitigation(
        rank,
        "protect",
        line,
        avoidedOutages,
        "Watch "
            + line
            + ", and defer any work on it: halving its chance of tripping would avoid about "
            + Wording.amount(avoidedOutages)
            + " outages, as estimated from past cascades.");
  }

  public static Mitigation holdReclosing(int rank, String line, int trips, double avoidedOutages) {
    return new Mitigation(
        rank,
        "hold-reclosing",
        line,
        avoidedOutages,
        "Block reclosing of %s if the grid can spare it: it has tripped %d times, and leaving it out after its next trip would avoid about %s outages, as estimated from past cascades."
            .formatted(line, trips, Wording.amount(avoidedOutages)));
  }
}
