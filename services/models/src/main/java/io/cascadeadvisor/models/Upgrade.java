package io.cascadeadvisor.models;

import org.jspecify.annotations.Nullable;

/**
 * A line that planners could harden, so that it follows other outages half as often.
 *
 * @param avoidedOutages in an average cascade
 * @param totalInfluence what the influence model ranks by instead
 */
public record Upgrade(String line, double avoidedOutages, @Nullable Double totalInfluence) {
  public Upgrade(String line, double avoidedOutages) {
    this(line, avoidedOutages, null);
  }
}
