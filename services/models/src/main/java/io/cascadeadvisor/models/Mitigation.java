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
}
