package io.cascadeadvisor.models.spread;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The distribution of one distance.
 *
 * @param distribution in buses, the share at each distance, to the nearest bus; in miles, the share
 *     beyond each distance
 * @param givenMovement in buses, the same among distances that do not round to zero
 * @param meanGivenMovement over distances that do not round to zero
 */
public record Distances(
    int measured,
    @Nullable Mean mean,
    @Nullable Mean meanGivenMovement,
    @Nullable Double median,
    List<Share> distribution,
    @Nullable List<Share> givenMovement) {

  private static final double STEP_MILES = 10;
  private static final int MAX_STEPS = 300;

  static Distances inBuses(List<double[]> byCascade) {
    double[] sorted = sorted(byCascade);
    return of(byCascade, sorted, Share.rounded(sorted, 0), Share.rounded(sorted, 1));
  }

  static Distances inMiles(List<double[]> byCascade) {
    double[] sorted = sorted(byCascade);
    double step = STEP_MILES;
    while (sorted.length > 0 && sorted[sorted.length - 1] > step * MAX_STEPS) {
      step *= 10;
    }
    return of(byCascade, sorted, Share.beyond(sorted, step), null);
  }

  private static Distances of(
      List<double[]> byCascade,
      double[] sorted,
      List<Share> distribution,
      @Nullable List<Share> givenMovement) {
    int count = sorted.length;
    return new Distances(
        count,
        Mean.of(byCascade),
        Mean.of(
            byCascade.stream()
                .map(
                    values ->
                        Arrays.stream(values).filter(value -> Math.round(value) > 0).toArray())
                .toList()),
        count == 0 ? null : (sorted[(count - 1) / 2] + sorted[count / 2]) / 2,
        distribution,
        givenMovement);
  }

  private static double[] sorted(List<double[]> byCascade) {
    return byCascade.stream().flatMapToDouble(Arrays::stream).sorted().toArray();
  }
}
