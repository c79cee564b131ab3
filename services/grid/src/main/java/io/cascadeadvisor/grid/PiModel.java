package io.cascadeadvisor.grid;

/**
 * A branch as MATPOWER models it: an ideal transformer at the from end, then a series impedance
 * with a shunt admittance on each side. Impedances and admittances are per unit.
 *
 * @param tap the turns ratio, 1 for a line
 */
public record PiModel(
    double resistance,
    double reactance,
    double fromConductance,
    double fromSusceptance,
    double toConductance,
    double toSusceptance,
    double tap,
    double shiftDegrees) {

  /** A branch whose charging is split evenly between its ends. */
  public static PiModel symmetric(
      double resistance, double reactance, double charging, double tap, double shiftDegrees) {
    return new PiModel(resistance, reactance, 0, charging / 2, 0, charging / 2, tap, shiftDegrees);
  }
}
