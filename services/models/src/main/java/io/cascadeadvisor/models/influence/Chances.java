package io.cascadeadvisor.models.influence;

import io.cascadeadvisor.core.Progress;
import io.cascadeadvisor.models.ChoiceModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Turns a recipe's scores into chances, by logistic regression on cascades that it has not seen.
 *
 * @param line the weights for a line's chance of failing next
 * @param continuing the weights for the chance of a next step
 */
public record Chances(List<Double> line, List<Double> continuing) {
  private static final double[] PRIOR_LINE = {0, 0.7, 0};
  private static final double[] PRIOR_CONTINUING = {0, 0.7};

  /** Scores are counted in so many bins each way, so that millions of them fit in a few hundred. */
  private static final int BINS = 40;

  private static final double[] LOG_ODDS =
      IntStream.rangeClosed(0, BINS)
          .mapToDouble(bin -> Math.log((bin + 0.2) / (BINS - bin + 0.2)))
          .toArray();

  static Chances fit(
      Function<Sequence, Projection> recipe, List<Sequence> heldOut, Progress progress) {
    Map<List<Integer>, double[]> outcomes = new LinkedHashMap<>();
    ChoiceModel going = new ChoiceModel();
    int done = 0;
    for (Sequence cascade : heldOut) {
      List<int[]> steps = new ArrayList<>();
      for (int step = 0; step <= cascade.last(); step++) {
        steps.add(cascade.step(step));
        Projection projection = recipe.apply(Sequence.of(steps));
        boolean continues = step < cascade.last();
        going.addBinary(features(projection.continuing), continues ? 1 : 0, continues ? 0 : 1);
        int[] next = cascade.step(step + 1);
        for (int line = 0; line < projection.next.length; line++) {
          if (projection.eventually[line] > 0) {
            List<Integer> bins =
                List.of(bin(projection.next[line]), bin(projection.eventually[line]));
            outcomes
                .computeIfAbsent(bins, key -> new double[2])[
                Arrays.binarySearch(next, line) >= 0 ? 0 : 1]++;
          }
        }
      }
      progress.report("Calibrating", ++done, heldOut.size());
    }
    ChoiceModel lines = new ChoiceModel();
    outcomes.forEach(
        (bins, counts) ->
            lines.addBinary(
                new float[] {1, (float) LOG_ODDS[bins.get(0)], (float) LOG_ODDS[bins.get(1)]},
                counts[0],
                counts[1]));
    return new Chances(
        Arrays.stream(lines.fit(PRIOR_LINE, new double[] {2, 0.5, 0.5})).boxed().toList(),
        Arrays.stream(going.fit(PRIOR_CONTINUING, new double[] {2, 0.5})).boxed().toList());
  }

  double ofContinuing(Projection projection) {
    return ChoiceModel.chance(unboxed(continuing), features(projection.continuing));
  }

  /** Each line's chance of failing next, which is never above that of continuing. */
  double[] ofLines(Projection projection) {
    double[] weights = unboxed(line);
    double most = ofContinuing(projection);
    double[] chances = new double[projection.next.length];
    for (int at = 0; at < chances.length; at++) {
      if (projection.eventually[at] > 0) {
        double odds =
            weights[0]
                + weights[1] * LOG_ODDS[bin(projection.next[at])]
                + weights[2] * LOG_ODDS[bin(projection.eventually[at])];
        chances[at] = Math.min(most, 1 / (1 + Math.exp(-odds)));
      }
    }
    return chances;
  }

  private static float[] features(double score) {
    return new float[] {1, (float) LOG_ODDS[bin(score)]};
  }

  private static int bin(double score) {
    return (int) Math.round(BINS * score);
  }

  private static double[] unboxed(List<Double> weights) {
    return weights.stream().mapToDouble(weight -> weight).toArray();
  }
}
