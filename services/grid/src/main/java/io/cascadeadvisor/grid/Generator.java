package io.cascadeadvisor.grid;

/**
 * A generating unit. Its limits may be infinite.
 *
 * @param bus the number of its bus
 * @param voltagePu what it holds its bus at, unless that is a PQ bus
 */
public record Generator(
    int bus,
    double outputMw,
    double outputMvar,
    double minMw,
    double maxMw,
    double minMvar,
    double maxMvar,
    double voltagePu,
    boolean inService) {

  public Generator withOutput(double mw, double mvar) {
    return new Generator(bus, mw, mvar, minMw, maxMw, minMvar, maxMvar, voltagePu, inService);
  }
}
