package io.cascadeadvisor.grid.shed;

import io.cascadeadvisor.grid.cascade.Outcome;
import java.util.List;

/** What a search for load to shed came to. That no plan exists is a finding; a failure is not. */
public sealed interface Answer {
  /** The round just before which the load would be shed, from 1. */
  int round();

  /**
   * A plan that the simulator has shown to stop the cascade. It may shed nothing.
   *
   * @param loads most first
   * @param servedMw the load that is served afterwards
   * @param outcome the cascade with the plan carried out
   */
  record Plan(int round, List<Load> loads, double servedMw, Outcome outcome) implements Answer {
    public double shedMw() {
      return Load.rounded(loads.stream().mapToDouble(Load::mw).sum());
    }
  }

  /** No shedding can bring every branch within its limit. */
  record NoPlan(int round) implements Answer {}

  /** Nothing is known: a plan may exist. */
  record Failed(int round, String why) implements Answer {}

  /** Load to shed at a bus, which goes by its number in the case. */
  record Load(int bus, double mw) {
    /** To the watt, since a plan leaves branches right at their limits. */
    static double rounded(double mw) {
      return Math.round(mw * 1e6) / 1e6;
    }
  }
}
