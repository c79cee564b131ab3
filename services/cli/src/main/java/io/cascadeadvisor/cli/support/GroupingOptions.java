package io.cascadeadvisor.cli.support;

import io.cascadeadvisor.core.GroupingRule;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that change the grouping rule. */
public final class GroupingOptions {
  @Option(
      names = "--cascade-gap",
      paramLabel = "DURATION",
      description = "A gap of this or more starts a cascade (default: the model's, or 1h).")
  private @Nullable Duration cascadeGap;

  @Option(
      names = "--generation-gap",
      paramLabel = "DURATION",
      description = "A gap of more than this starts a generation (default: the model's, or 1m).")
  private @Nullable Duration generationGap;

  public GroupingRule rule() {
    return rule(GroupingRule.STANDARD);
  }

  /** The given rule, with whatever the user has overridden. */
  public GroupingRule rule(GroupingRule defaults) {
    return new GroupingRule(
        cascadeGap == null ? defaults.cascadeGap() : cascadeGap,
        generationGap == null ? defaults.generationGap() : generationGap);
  }
}
