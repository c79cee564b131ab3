package io.cascadeadvisor.scorer.board;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Whether quiet can be trusted.
 *
 * @param time the service's clock
 * @param trouble why alerts may be missing, if there is a reason
 * @param feeds up to 50: live before replays, and the silent first
 */
public record Status(Instant time, @Nullable String trouble, List<FeedHealth> feeds) {
  /**
   * When a grid's feed, or a replay of it, last spoke.
   *
   * @param heard when its latest event was accepted
   */
  public record FeedHealth(String grid, @Nullable String replay, Instant heard, FeedState state) {}

  /** A feed is silent once it has gone unheard for the feed timeout. Only a replay can finish. */
  public enum FeedState {
    SILENT,
    ALIVE,
    FINISHED
  }
}
