package io.cascadeadvisor.models;

/**
 * A line that planners could harden, so that it follows other outages half as often.
 *
 * @param avoidedOutages in an average cascade
 */
public record Upgrade(String line, double avoidedOutages) {}
