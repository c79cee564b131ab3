package io.cascadeadvisor.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.grid.ac.AcState;
import io.cascadeadvisor.grid.dc.DcState;
import io.cascadeadvisor.grid.network.GridState;
import io.cascadeadvisor.grid.network.Network;
import io.cascadeadvisor.grid.sparse.Factorisation;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PowerFlowTest {
  @Property(tries = 300, seed = "1")
  void theFastDcPathMatchesAPlainFullSolve(@ForAll long seed) {
    Network network = Sketch.random(seed).network();
    DcState fast = new DcState(network);
    compare(fast, new DcState(network, Factorisation.PIVOTING), seed, () -> assertKirchhoff(fast));
  }

  @Property(tries = 60, seed = "2")
  void theFastAcPathMatchesAPlainFullSolve(@ForAll long seed) {
    Network network = Sketch.random(seed).network();
    AcState fast = new AcState(network);
    compare(
        fast,
        new AcState(network, false, Factorisation.PIVOTING),
        seed,
        () ->
            assertThat(IntStream.of(network.branchesInService()))
                .allMatch(b -> fast.fromMw(b) + fast.toMw(b) > -1e-6));
  }

  @Property(tries = 100, seed = "3")
  void aPtdfRowPredictsATransfer(@ForAll long seed) {
    DcState state = new DcState(Sketch.random(seed).network());
    Network network = state.network();
    Random random = new Random(seed);
    double[] before =
        state.flowsWithout(random.ints(5, 0, network.branchCount()).toArray()).clone();
    int bus = random.nextInt(network.busCount());
    int slack = state.topology().slack(state.topology().island(bus));
    double[] predicted =
        IntStream.range(0, before.length)
            .mapToDouble(b -> before[b] + state.ptdfRow(b)[bus])
            .toArray();

    state.dispatch(bus, state.generationMw(bus) + 1, state.loadMw(bus));
    state.dispatch(slack, state.generationMw(slack), state.loadMw(slack) + 1);
    state.solve();

    assertThat(state.flows()).containsExactly(predicted, within(1e-6));
  }

  @Test
  void solvingAllocatesNothing() {
    Network network = Sketch.random(4).network();
    ThreadMXBean memory = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    for (GridState state : List.of(new DcState(network), new AcState(network))) {
      dismantle(state);
      long before = memory.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 100; i++) {
        dismantle(state);
      }
      // The smallest object, once a solution, would be many times this.
      assertThat(memory.getCurrentThreadAllocatedBytes() - before).isLessThan(2_000);
    }
  }

  // 0 --(+x)-- 1 --(-x)-- 2, and 0 to 2 directly and by way of 3. Bus 1's pivot is zero.
  @Test
  void aZeroPivotFallsBackToPivoting() {
    Sketch ring = Sketch.of(10, -4, -6, 0).line(0, 1, 0.1, 0).line(1, 2, -0.1, 0);
    DcState state =
        new DcState(ring.line(2, 3, 0.1, 0).line(3, 0, 0.1, 0).line(0, 2, 0.2, 0).network());

    assertThat(state.flows()).containsExactly(new double[] {6, 2, -2, -2, 2}, within(1e-9));
    assertThat(state.flowsWithout(0))
        .containsExactly(new double[] {0, -4, -5, -5, 5}, within(1e-9));
  }

  @Test
  void refusesReactancesThatCancel() {
    Network network = Sketch.of(10, -10).line(0, 1, 0.1, 0).line(0, 1, -0.1, 0).network();

    assertThatThrownBy(() -> new DcState(network))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("negative reactance: 2.");
  }

  @Test
  void refusesZeroImpedanceByName() {
    Network network = Sketch.of(10, -10).line(0, 1, 0.1, 0).line(0, 1, 0, 0).network();

    assertThatThrownBy(() -> new DcState(network))
        .hasMessageContaining("branch 2 has zero reactance");
    assertThatThrownBy(() -> new AcState(network))
        .hasMessageContaining("branch 2 has zero impedance");
  }

  // 0 -- 1    2 -- 3    4
  @Test
  void solvesEachIslandOfACase() {
    Network network = Sketch.of(5, -10, 1, -7, -3).line(0, 1, 0.1, 0).line(2, 3, 0.1, 0).network();
    AcState ac = new AcState(network);

    assertThat(new DcState(network).flows()).containsExactly(new double[] {10, 7}, within(1e-9));
    assertThat(new double[] {ac.fromMw(0), ac.fromMw(1), ac.servedMw()})
        .containsExactly(new double[] {10, 7, 17}, within(1e-6));
    assertThat(String.join("\n", network.warnings()))
        .contains("bus 2 is made the slack", "left dark: 1, with 3.0 MW");
  }

  /** A lossless line carries at most 1 / 2x p.u. to a load of unity power factor. */
  @Test
  void anIslandPastItsNoseIsScaledDownUntilItSolves() {
    AcState state =
        new AcState(Sketch.of(640, -640).line(0, 1, 0.1, 0).line(0, 1, 0.1, 0).network());
    assertThat(state.solvableShare()).isOne();

    state.open(0);
    state.solve();

    assertThat(state.servedMw()).isCloseTo(0.75 * 640, within(1e-6));
    assertThat(state.fromMw(1)).isCloseTo(480, within(1e-5));
  }

  @Test
  void aGeneratorAtItsReactiveLimitGivesUpItsVoltage() {
    Network network = Sketch.of(1, 200, -201).line(0, 2, 0.1, 0).line(1, 2, 0.1, 0).network();
    AcState free = new AcState(network);
    AcState limited = new AcState(network, true, Factorisation.REUSED);

    assertThat(free.fromMvar(1)).isGreaterThan(20);
    assertThat(free.voltagePu(1)).isOne();
    assertThat(limited.fromMvar(1)).isCloseTo(10, within(1e-5));
    assertThat(limited.voltagePu(1)).isLessThan(0.99);
  }

  @Test
  void anotherOperatingPointReusesTheOrdering() {
    Network network = Sketch.of(10, -10, 0).line(0, 1, 0.1, 0).line(1, 2, 0.1, 0).network();
    Network later = network.with(network.grid().withInjections(Map.of(2, 4.0), Map.of(1, 12.0)));

    assertThat(later.elimination()).isSameAs(network.elimination());
    assertThat(new DcState(later).flows()).containsExactly(new double[] {8, -4}, within(1e-9));
  }

  /** Loses a few branches or many at a time, twice over, so that a reset is tested too. */
  private static void compare(GridState fast, GridState plain, long seed, Runnable check) {
    Random random = new Random(seed);
    for (int round = 0; round < 8; round++) {
      int[] lost = random.ints(random.nextInt(5) == 0 ? 25 : 3, 0, fast.flows().length).toArray();
      for (GridState state : List.of(fast, plain)) {
        if (round == 4) {
          state.reset();
        }
        IntStream.of(lost).forEach(state::open);
        state.solve();
      }
      assertThat(fast.flows()).containsExactly(plain.flows(), within(1e-5));
      assertThat(fast.servedMw()).isCloseTo(plain.servedMw(), within(1e-5));
      check.run();
    }
  }

  private static void assertKirchhoff(DcState state) {
    Network network = state.network();
    double[] surplus = new double[network.busCount()];
    for (int branch = 0; branch < network.branchCount(); branch++) {
      surplus[network.from(branch)] -= state.flows()[branch];
      surplus[network.to(branch)] += state.flows()[branch];
    }
    for (int bus = 0; bus < surplus.length; bus++) {
      assertThat(surplus[bus] + state.generationMw(bus)).isCloseTo(state.loadMw(bus), within(1e-6));
    }
  }

  private static void dismantle(GridState state) {
    state.reset();
    for (int branch = 0; branch < state.flows().length; branch++) {
      state.open(branch);
      state.solve();
    }
  }
}
