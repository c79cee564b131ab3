package io.cascadeadvisor.grid;

/**
 * A line or a transformer, between two buses given by number.
 *
 * @param rateAMva the long-term rating, or 0 for none
 * @param rateBMva the short-term rating, or 0 for none
 * @param label what the source calls it; empty in a MATPOWER case
 */
public record Branch(
    int fromBus,
    int toBus,
    PiModel model,
    double rateAMva,
    double rateBMva,
    boolean inService,
    String label) {}
