package io.cascadeadvisor.models.spread;

import static java.util.Objects.requireNonNull;

import io.cascadeadvisor.core.CascadeRow;
import io.cascadeadvisor.core.Progress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Other cascades, observed or simulated, to set beside a log's (section IX).
 *
 * @param scale turns a distance in their network into one in the log's: the ratio of the two mean
 *     distances between buses. Absent where either network is unknown.
 * @param successive between successive generations, in their own network's buses
 * @param scaledDensity Fig. 11: distances that are not zero, as a density over scaled distance
 * @param scaledMean the mean of those
 */
public record Comparison(
    String name,
    Counts counts,
    List<Share> sizes,
    @Nullable Double meanBusDistance,
    @Nullable Double scale,
    Distances successive,
    List<Share> scaledDensity,
    @Nullable Double scaledMean) {

  /** Of one cascade or more, which lie on {@code theirs}. */
  public static Comparison of(
      String name, List<CascadeRow> rows, Atlas theirs, Atlas ours, Progress progress) {
    Double theirMean = theirs.meanBusDistance();
    Double ourMean = ours.meanBusDistance();
    Distances steps = Spread.inBuses(rows, theirs, progress).successive();
    Mean mean = steps.meanGivenMovement();
    if (theirMean == null || ourMean == null) {
      return new Comparison(
          name, Counts.of(rows), Sizes.observed(rows), theirMean, null, steps, List.of(), null);
    }
    double scale = ourMean / theirMean;
    List<Share> density =
        requireNonNull(steps.givenMovement()).stream()
            .map(
                share ->
                    new Share(
                        share.at() * scale,
                        share.count(),
                        share.probability() / scale,
                        share.low() / scale,
                        share.high() / scale))
            .toList();
    return new Comparison(
        name,
        Counts.of(rows),
        Sizes.observed(rows),
        theirMean,
        scale,
        steps,
        density,
        mean == null ? null : mean.value() * scale);
  }
}
