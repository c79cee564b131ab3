package io.cascadeadvisor.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RankingTest {
  @Test
  void itGivesWhatAStableSortOfThePositiveScoresWould() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 2_000; trial++) {
      double[] scores = random.ints(random.nextInt(30), -2, 6).asDoubleStream().toArray();
      int count = random.nextInt(-1, 35);

      assertThat(Ranking.top(scores, count))
          .containsExactly(
              IntStream.range(0, scores.length)
                  .filter(index -> scores[index] > 0)
                  .boxed()
                  .sorted(Comparator.comparingDouble(index -> -scores[index]))
                  .limit(Math.max(0, count))
                  .mapToInt(index -> index)
                  .toArray());
    }
  }
}
