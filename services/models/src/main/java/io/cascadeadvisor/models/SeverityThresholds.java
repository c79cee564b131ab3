package io.cascadeadvisor.models;

import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.core.Situation;

/** The {@link #score scores} from which an alert is a warning, and critical. */
public record SeverityThresholds(double warning, double critical) {
  /** For a history too short to set them from. */
  public static final SeverityThresholds DEFAULT = new SeverityThresholds(3, 6);

  public SeverityThresholds {
    if (!(warning >= 0 && warning <= critical && Double.isFinite(critical))) {
      throw new InputException(
          "The warning threshold (%s) must lie between 0 and the critical threshold (%s)."
              .formatted(warning, critical));
    }
  }

  /** The cascade's expected final size. */
  public static double score(Situation situation, Forecast forecast) {
    return situation.cascade().size() + forecast.expectedFurtherOutages();
  }

  public Severity severity(double score) {
    if (score >= critical) {
      return Severity.CRITICAL;
    }
    return score >= warning ? Severity.WARNING : Severity.INFO;
  }
}
