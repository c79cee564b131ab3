package io.cascadeadvisor.scorer.api;

import io.cascadeadvisor.core.Cascade;
import io.cascadeadvisor.core.LineName;
import io.cascadeadvisor.core.Outage;
import io.cascadeadvisor.messages.Alert;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An outage of a cascade.
 *
 * @param restored when the line came back, if that has been reported
 * @param buses the line's ends, as the event or the line's name gives them
 */
record Tripped(
    String id, String line, Instant time, @Nullable Instant restored, List<String> buses) {
  static List<List<Tripped>> generations(Cascade cascade) {
    return cascade.generations().stream()
        .map(generation -> generation.stream().map(Tripped::of).toList())
        .toList();
  }

  /** As much as an alert tells. A generation that lies further back is empty. */
  static List<List<Tripped>> generations(Alert alert) {
    return IntStream.range(0, alert.generations())
        .mapToObj(
            generation ->
                alert.latestOutages().stream()
                    .filter(outage -> outage.generation() == generation)
                    .map(Tripped::of)
                    .toList())
        .toList();
  }

  private static Tripped of(Outage outage) {
    List<String> buses = LineName.complete(outage.line()).buses();
    return new Tripped(outage.id(), outage.line().name(), outage.time(), outage.restored(), buses);
  }

  private static Tripped of(Alert.LatestOutage outage) {
    List<String> buses = LineName.parse(outage.line()).buses();
    return new Tripped(outage.id(), outage.line(), outage.time(), outage.restored(), buses);
  }
}
