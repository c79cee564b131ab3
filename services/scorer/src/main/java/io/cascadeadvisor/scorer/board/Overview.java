package io.cascadeadvisor.scorer.board;

import java.util.List;

/**
 * All that a console lists. Each is whole, so one that was missed leaves no gap.
 *
 * @param openCount how many cascades are open, listed or not
 * @param open up to 200: live before replays, then the most severe, then the newest
 * @param recent up to 30 that have closed, the latest first
 */
public record Overview(Status status, int openCount, List<Row> open, List<Row> recent) {
  /**
   * One cascade.
   *
   * @param stamp changes when there is something new in the cascade in full
   */
  public record Row(Headline headline, Standing standing, long stamp) {}
}
