package io.cascadeadvisor.cli.support;

import io.cascadeadvisor.models.SeverityThresholds;
import io.cascadeadvisor.models.training.TrainedModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that override the thresholds that training sets. */
public final class SeverityOptions {
  @Option(
      names = "--warning-at",
      paramLabel = "OUTAGES",
      description = "Warn from this expected final size (default: set by training).")
  private @Nullable Double warning;

  @Option(
      names = "--critical-at",
      paramLabel = "OUTAGES",
      description = "Critical from this expected final size (default: set by training).")
  private @Nullable Double critical;

  /** The model under the overrides. A threshold that is not given gives way to one that is. */
  public TrainedModel apply(TrainedModel model) {
    SeverityThresholds own = model.thresholds();
    double low =
        warning != null
            ? warning
            : critical != null ? Math.min(own.warning(), critical) : own.warning();
    return model.withThresholds(
        new SeverityThresholds(low, critical != null ? critical : Math.max(low, own.critical())));
  }
}
