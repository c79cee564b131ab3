package io.cascadeadvisor.core;

import org.jspecify.annotations.Nullable;

/**
 * An event as it travels.
 *
 * @param replay the name of its replay run; null for a live event
 * @param last marks the heartbeat that ends a replay run, which closes the grid's cascades
 */
public record Envelope(Event event, @Nullable String replay, boolean last) {
  public static Envelope live(Event event) {
    return new Envelope(event, null, false);
  }
}
