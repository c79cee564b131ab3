package io.cascadeadvisor.models;

/**
 * Something that an operator could do, with what history suggests it would gain.
 *
 * @param rank counts from 1
 * @param action such as "protect"
 * @param summary names the line, what to do and why, in one sentence
 */
public record Mitigation(
    int rank, String action, String line, double avoidedOutages, String summary) {

  /** The share of a line's chance of following other outages that protecting it removes. */
  public static final double PROTECTION = 0.5;

  public static Mitigation protect(int rank, String line, double avoidedOutages) {
    return new Mitigation(
        rank,
        "protect",
        line,
        avoidedOutages,
        "Protect "
            + line
            + ": halving its chance of tripping would avoid about "
            + Wording.amount(avoidedOutages)
            + " outages, as estimated from past cascades.");
  }

  public static Mitigation holdReclosing(int rank, String line, int trips, double avoidedOutages) {
    return new Mitigation(
        rank,
        "hold-reclosing",
        line,
        avoidedOutages,
        "Hold off reclosing "
            + line
            + " if the grid can spare it: it has tripped "
            + trips
            + " times, and leaving it out would avoid about "
            + Wording.amount(avoidedOutages)
            + " outages, as estimated from past cascades.");
  }
}
