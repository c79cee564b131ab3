package io.cascadeadvisor.models.size;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CascadeModelTest {
  @Test
  void runsTableOneOfThePaper() {
    assertThat(CascadeModel.run(new double[] {8, 6, 7, 4, 1}, 9.5, 3, 1))
        .containsExactly(List.of(0, 2), List.of(1), List.of(3));
    assertThat(CascadeModel.normalised(5, 0.5, 8.5, 9.5, 3, 1))
        .isEqualTo(new CascadeModel(5, 0.25, 0.125));
  }

  @ParameterizedTest
  @CsvSource({"0, 0.904833", "1, 0.0122443", "10, 2.62625e-5", "1000, 0.0766267"})
  void givesTheKnownValues(int failures, double chance) {
    assertThat(new CascadeModel(1000, 0.0001, 0.002).distribution()[failures])
        .isCloseTo(chance, withinPercentage(1e-3));
  }

  @Property(seed = "21", tries = 100)
  void theFormulaAgreesWithTheRecursion(
      @ForAll @IntRange(min = 1, max = 8) int n,
      @ForAll @DoubleRange(min = -0.1, max = 1.1) double d,
      @ForAll @DoubleRange(max = 0.6) double p) {
    double[] expected =
        IntStream.rangeClosed(0, n).mapToDouble(r -> recursion(r, d, p, n)).toArray();
    assertThat(new CascadeModel(n, d, p).distribution()).containsExactly(expected, within(1e-10));
  }

  @Test
  void theFormulaAgreesWithMonteCarloAndTheFitFindsTheModel() {
    CascadeModel model = new CascadeModel(40, 0.02, 0.015);
    SplittableRandom random = new SplittableRandom(1);
    List<Integer> sizes =
        Stream.generate(() -> model.simulate(random).stream().mapToInt(List::size).sum())
            .limit(40_000)
            .toList();

    double[] seen =
        IntStream.rangeClosed(0, 40)
            .mapToDouble(size -> Collections.frequency(sizes, size) / 4e4)
            .toArray();
    assertThat(seen).containsExactly(model.distribution(), within(0.008));
    CascadeModel fitted = CascadeModel.fit(40, sizes.stream().filter(size -> size > 0).toList());
    assertThat(fitted.d()).isCloseTo(0.02, withinPercentage(10));
    assertThat(fitted.p()).isCloseTo(0.015, withinPercentage(5));
  }

  @Test
  void manyComponentsGiveTheGeneralisedPoissonWhichIsABranchingProcess() {
    CascadeModel model = new CascadeModel(1_000_000, 6e-7, 6e-7);
    double[] limit = IntStream.range(0, 12).mapToDouble(model::limitChance).toArray();

    assertThat(model.chances(12)).containsExactly(limit, within(1e-6));
    assertThat(new BranchingProcess(List.of(0.6)).further(0, 1, 12))
        .containsExactly(limit, within(1e-9));
  }

  @Test
  void givesTheWhatIfsOfThePaper() {
    CascadeModel base = new CascadeModel(1000, 0.001, 0.001);
    assertThat(1 - base.anyFailure()).isCloseTo(0.37, within(0.005));
    assertThat(1 - base.withMaximumLoadCut(0.0009).anyFailure()).isCloseTo(0.90, within(0.005));

    CascadeModel atNinety = CascadeModel.normalised(1000, 0.8, 1, 1, 0, 0.00015);
    assertThat(atNinety.withAverageLoadRaised((0.94 - 0.9) / 0.2).d()).isCloseTo(0.2, within(1e-9));
  }

  /** Equations 14 to 16 and 21. */
  private static double recursion(int r, double d, double p, int n) {
    if (d <= 0 || d >= 1 || n == 0) {
      return r == (d <= 0 ? 0 : n) ? 1 : 0;
    }
    double sum = r == 0 ? Math.pow(1 - d, n) : 0;
    for (int k = 1; k <= r; k++) {
      sum +=
          CombinatoricsUtils.binomialCoefficientDouble(n, k)
              * Math.pow(d, k)
              * Math.pow(1 - d, n - k)
              * recursion(r - k, k * p / (1 - d), p / (1 - d), n - k);
    }
    return sum;
  }
}
