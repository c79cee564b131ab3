package io.cascadeadvisor.messages;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The grouper's word that it has heard from a feed, so that quiet can be told from a dead link.
 *
 * @param time the wall-clock time at which the feed's latest event was accepted
 * @param finished whether this is a replay run that has ended
 */
public record FeedStatus(
    int version, String grid, @Nullable String replay, Instant time, boolean finished)
    implements Message {

  @Override
  public String id() {
    return key() + "-" + time.toEpochMilli();
  }

  @Override
  public String key() {
    return new Feed(grid, replay).key();
  }
}
