package io.cascadeadvisor.messages;

import io.cascadeadvisor.core.OperatingPoint;
import java.time.Instant;
import java.util.Objects;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A feed's newest operating point, from the grouper to every scorer. */
public record PointUpdate(
    int version,
    String grid,
    @Nullable String replay,
    Instant time,
    SortedMap<Integer, Double> loadMw,
    SortedMap<Integer, Double> generationMw)
    implements Message {
  public PointUpdate {
    Stream.of(grid, time, loadMw, generationMw).forEach(Objects::requireNonNull);
  }

  public static PointUpdate of(Feed feed, OperatingPoint point) {
    return new PointUpdate(
        VERSION, feed.grid(), feed.replay(), point.time(), point.loadMw(), point.generationMw());
  }

  public OperatingPoint toPoint() {
    return new OperatingPoint(grid, time, loadMw, generationMw);
  }

  @Override
  public String id() {
    return key() + "-" + time;
  }

  @Override
  public String key() {
    return new Feed(grid, replay).key();
  }
}
