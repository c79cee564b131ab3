package io.cascadeadvisor.grid.cascade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cascadeadvisor.grid.GridCase;
import io.cascadeadvisor.grid.Sketch;
import io.cascadeadvisor.grid.dc.DcState;
import io.cascadeadvisor.grid.network.Network;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The lemmas of Bernstein et al. 2011, section IV, on the M-ring. Area i has the even lines 4i and
 * 4i + 1, the odd lines 4i + 2 and 4i + 3, and the tie line 4M + i to the next area.
 *
 * <pre>... even load ==== generator ==== odd load ---- even load ...</pre>
 */
@ParameterizedClass
@ValueSource(ints = {4, 10, 200})
record RingTest(int m) {
  private static final int[] PARALLEL_LINES = {0, 1};

  @Test
  void lemma41TheNextFailureCanBeAcrossTheRing() {
    GridCase ring = ring(1, true);
    int[] opposite = {4 * (m / 2) + 2, 4 * (m / 2) + 3};
    Ratings ratings = Ratings.rateA(ring).times(0.5, opposite);

    for (double weight : new double[] {0.1, 1}) {
      Simulator simulator =
          new RoundSimulator(
              new DcState(Network.of(ring)), ratings, OutageRule.movingAverage(weight));
      assertThat(simulator.run(PARALLEL_LINES, 0).generations().get(1)).containsExactly(opposite);
    }
  }

  @Test
  void lemma42TwoLinesTakeThreeFifthsInOneRound() {
    Outcome outcome = run(ring(0.5, true), PARALLEL_LINES);

    assertThat(outcome.rounds()).isOne();
    assertThat(outcome.generations().get(1))
        .containsExactly(IntStream.range(0, 5 * m).filter(b -> b >= 4 * m || b % 4 >= 2).toArray());
  }

  @Test
  void lemma43ALargerFailureCanDoLessHarm() {
    GridCase ring = ring(0.5, true);

    assertThat(run(ring, PARALLEL_LINES).yield()).isCloseTo((m - 1) / (2.0 * m), within(1e-9));
    assertThat(run(ring, 0, 1, 2, 3, 4 * m, 5 * m - 1).yield())
        .isCloseTo((m - 1.0) / m, within(1e-9));
  }

  @Test
  void lemma44AGridWithFewerLinesCanFareBetter() {
    assertThat(run(ring(0.5, true), PARALLEL_LINES).yield()).isLessThan(0.5);
    assertThat(run(ring(0.5, false), PARALLEL_LINES).yield()).isGreaterThanOrEqualTo((m - 1.0) / m);
  }

  @Test
  void lemma45OneLostLineChangesEveryFlow() {
    double[] flows = new DcState(Network.of(ring(1, true))).flowsWithout(0);

    double twin = 2 * m / (2 * m + 0.5);
    for (int b = 1; b < 5 * m; b++) {
      double expected = b == 1 ? twin : b >= 4 * m ? 1 - twin : b % 4 < 2 ? twin / 2 : 1 - twin / 2;
      assertThat(flows[b]).as("branch %d", b).isCloseTo(expected, within(1e-9));
    }
  }

  private GridCase ring(double rating, boolean tied) {
    Sketch ring =
        Sketch.of(IntStream.range(0, 3 * m).mapToDouble(bus -> bus < m ? 2 : -1).toArray());
    for (int line = 0; line < 4 * m; line++) {
      ring.line(line / 4, m + line / 2, 1, rating);
    }
    for (int area = 0; tied && area < m; area++) {
      ring.line(m + 2 * area + 1, m + (2 * area + 2) % (2 * m), 1, rating);
    }
    return ring.grid();
  }

  private static Outcome run(GridCase grid, int... lost) {
    return new RoundSimulator(
            new DcState(Network.of(grid)), Ratings.rateA(grid), OutageRule.INSTANT)
        .run(lost, 0);
  }
}
