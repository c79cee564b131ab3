package io.cascadeadvisor.messages;

import io.cascadeadvisor.core.Envelope;
import org.jspecify.annotations.Nullable;

/**
 * Events that are grouped together: those of one grid, live or in one replay run.
 *
 * @param replay the run's name; null for live events
 */
public record Feed(String grid, @Nullable String replay) {
  public static Feed of(Envelope envelope) {
    return new Feed(envelope.event().grid(), envelope.replay());
  }

  /** {@code grid} or {@code run:grid}. No two feeds share a key, and no key holds a hyphen. */
  public String key() {
    return replay == null ? escape(grid) : escape(replay) + ":" + escape(grid);
  }

  /** The id of the cascade that is named after an outage, unique across grids and runs. */
  public String cascadeId(String outageId) {
    return key() + "-" + outageId;
  }

  private static String escape(String name) {
    return name.replace("%", "%25").replace(":", "%3A").replace("~", "%7E").replace('-', '~');
  }
}
