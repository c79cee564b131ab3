package io.cascadeadvisor.models;

import io.cascadeadvisor.core.Situation;
import java.util.List;

/** What one method learned. It is immutable, and safe to use from many threads. */
public interface Forecaster {
  /**
   * Forecasts from nothing but its arguments, for lines that training never saw too.
   *
   * @param top the most next outages, and the most mitigations, to list; may be zero
   */
  Forecast forecast(Situation situation, int top);

  /** The lines whose upgrade would gain anything, best first. */
  List<Upgrade> upgrades();

  /** Why all of its forecasts deserve less trust than usual, a sentence each. */
  List<String> caveats();

  /** A record that the model file stores as JSON, and from which the method can be rebuilt. */
  Record parameters();
}
