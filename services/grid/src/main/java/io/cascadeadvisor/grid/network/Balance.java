package io.cascadeadvisor.grid.network;

import java.util.Arrays;

/**
 * The rule that balances islands. In each, generation and demand are totalled with their signs, and
 * the larger is scaled down to the smaller. Both go to zero if the smaller is not positive.
 */
public final class Balance {
  /** Anything less is rounding, and not power. */
  private static final double NOTHING_MW = 1e-9;

  private final Topology topology;
  private final double[] generationFactor;
  private final double[] demandFactor;

  public Balance(Network network, Topology topology) {
    this.topology = topology;
    generationFactor = new double[network.busCount()];
    demandFactor = new double[network.busCount()];
  }

  /** Works out the factors for these amounts, which are by bus. */
  public void weigh(double[] generationMw, double[] demandMw) {
    total(generationMw, generationFactor);
    total(demandMw, demandFactor);
    for (int island = 0; island < topology.islandCount(); island++) {
      double served = Math.min(generationFactor[island], demandFactor[island]);
      generationFactor[island] = served > NOTHING_MW ? served / generationFactor[island] : 0;
      demandFactor[island] = served > NOTHING_MW ? served / demandFactor[island] : 0;
    }
  }

  public void scaleGeneration(double[] byBus) {
    scale(byBus, generationFactor);
  }

  public void scaleDemand(double[] byBus) {
    scale(byBus, demandFactor);
  }

  /** Whether the island keeps any power. */
  public boolean survives(int island) {
    return demandFactor[island] > 0;
  }

  /** Sums amounts over the whole grid. */
  public static double sum(double[] byBus) {
    double sum = 0;
    for (double amount : byBus) {
      sum += amount;
    }
    return sum;
  }

  /** Sums amounts by island. */
  public void total(double[] byBus, double[] byIsland) {
    Arrays.fill(byIsland, 0, topology.islandCount(), 0);
    // Neighbours in the list mostly share an island, so a run of them is summed in a register.
    int island = 0;
    double run = 0;
    for (int bus = 0; bus < byBus.length; bus++) {
      if (topology.island(bus) != island) {
        byIsland[island] += run;
        island = topology.island(bus);
        run = 0;
      }
      run += byBus[bus];
    }
    byIsland[island] += run;
  }

  private void scale(double[] byBus, double[] byIsland) {
    for (int bus = 0; bus < byBus.length; bus++) {
      byBus[bus] *= byIsland[topology.island(bus)];
    }
  }
}
