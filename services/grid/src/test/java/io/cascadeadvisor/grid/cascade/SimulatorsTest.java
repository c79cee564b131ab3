package io.cascadeadvisor.grid.cascade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.cascadeadvisor.core.CascadeRow;
import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.core.Progress;
import io.cascadeadvisor.grid.Sketch;
import io.cascadeadvisor.grid.ac.AcState;
import io.cascadeadvisor.grid.dc.DcState;
import io.cascadeadvisor.grid.network.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SimulatorsTest {
  private static final int[] FIRST = {0};

  // 120 MW over two equal lines: the survivor carries it all.
  private static Network twins(double rating) {
    return Sketch.of(120, -120).line(0, 1, 0.1, rating).line(0, 1, 0.1, rating).network();
  }

  private static RoundSimulator rounds(Network network, OutageRule rule) {
    return new RoundSimulator(new DcState(network), Ratings.rateA(network.grid()), rule);
  }

  private static RelaySimulator relays(Network network) {
    return new RelaySimulator(new DcState(network), Ratings.rateB(network.grid()), 30);
  }

  @Test
  void aMovingAverageWaitsThroughQuietRounds() {
    RoundSimulator simulator = rounds(twins(110), OutageRule.movingAverage(0.5));
    simulator.start(FIRST, 0);
    assertThat(simulator.average(1)).isCloseTo(60, within(1e-9));
    assertThat(simulator.step()).isTrue();
    assertThat(simulator.average(1)).isCloseTo(90, within(1e-9));

    Outcome outcome = simulator.finish();

    assertThat(outcome.rounds()).isEqualTo(3);
    assertThat(outcome.toRow())
        .isEqualTo(new CascadeRow(List.of(List.of("1"), List.of("2")), null, 0.0, 2));
  }

  @Test
  void aFlowAtItsRatingOrWithoutOneTripsNothing() {
    for (double rating : new double[] {120 - 5e-5, 0}) {
      assertThat(rounds(twins(rating), OutageRule.movingAverage(0.5)).run(FIRST, 0).size()).isOne();
    }
    assertThat(rounds(twins(120 - 2e-4), OutageRule.INSTANT).run(FIRST, 0).size()).isEqualTo(2);
  }

  @Test
  void withinTheBandABranchTripsByChance() {
    OutageRule rule = new OutageRule(1, 0.1, 0.3);

    assertThat(tripShare(rounds(twins(125), rule))).isCloseTo(0.3, within(0.03));
    assertThat(tripShare(rounds(twins(115), rule))).isCloseTo(0.3, within(0.03));
    assertThat(tripShare(rounds(twins(105), rule))).isOne();
    assertThat(tripShare(rounds(twins(140), rule))).isZero();
  }

  @Test
  void acRatingsLimitApparentPower() {
    Network network = twins(120.5);
    Ratings ratings = Ratings.rateA(network.grid());

    assertThat(rounds(network, OutageRule.INSTANT).run(FIRST, 0).size()).isOne();
    assertThat(
            new RoundSimulator(new AcState(network), ratings, OutageRule.INSTANT)
                .run(FIRST, 0)
                .yield())
        .isZero();
  }

  @Test
  void aRelayTripsAfterFifteenSecondsAtOneAndAHalfTimesItsLimit() {
    RelaySimulator simulator = relays(twins(80));

    assertThat(simulator.run(FIRST, 0).generations()).hasSize(2);
    assertThat(simulator.tripSeconds(1)).isCloseTo(16, within(1e-9));
    assertThat(relays(twins(119.5)).run(FIRST, 0).size()).as("due after 900 s").isOne();
  }

  // 0 (100 of 200 MW) -- 1 (load 130) -- 2 (30 MW)
  @Test
  void generatorsRampWithinTheirAllowanceAndLoadIsShedForTheRest() {
    Network network = Sketch.of(100, -130, 30).line(0, 1, 0.1, 0).line(1, 2, 0.1, 0).network();

    assertThat(relays(network).run(new int[] {1}, 0).yield()).isCloseTo(110 / 130.0, within(1e-9));
  }

  // 0 (units of 100 and 20 MW) -- 1 (load 106) -- 2 (load 14)
  @Test
  void aSurplusBeyondTheAllowanceTripsTheSmallestUnit() {
    Sketch sketch = Sketch.of(0, -106, -14).unit(0, 100, 102).unit(0, 20, 20).unit(0, 0, 1);
    Network network = sketch.line(0, 1, 0.1, 0).line(1, 2, 0.1, 0).network();

    assertThat(relays(network).run(new int[] {1}, 0).yield()).isCloseTo(103 / 120.0, within(1e-9));
  }

  @Property(tries = 30, seed = "1")
  void noSingleOutageSpreadsOnAGridRatedForOne(@ForAll long seed) {
    Network network = Sketch.random(seed).network();
    Ratings ratings =
        Ratings.ofSingleOutageFlows(() -> new DcState(network), 1, new Batch(2), Progress.NONE);
    Ratings intact = Ratings.ofIntactFlows(new DcState(network), 1);
    Supplier<LongStream> all = () -> LongStream.range(0, network.branchCount());
    Starts singles = Starts.allSingles(network, 0);
    Simulator secure = new RoundSimulator(new DcState(network), ratings, OutageRule.INSTANT);
    Simulator brittle = new RoundSimulator(new DcState(network), intact, OutageRule.INSTANT);

    assertThat(all.get()).allMatch(i -> singles.simulate(secure, i).size() == 1);
    assertThat(all.get()).anyMatch(i -> singles.simulate(brittle, i).size() > 1);
  }

  @Property(tries = 10, seed = "2")
  void aSeedGivesTheSameCascadesOnAnyNumberOfThreads(@ForAll long seed) {
    Network network = Sketch.random(seed).network();
    Starts starts = Starts.random(network, 2, 100, seed);
    OutageRule rule = new OutageRule(0.5, 0.2, 0.5);
    List<Supplier<Simulator>> kinds =
        List.of(
            () -> rounds(network, rule),
            () -> relays(network),
            () -> new RoundSimulator(new AcState(network), Ratings.rateA(network.grid()), rule));

    for (Supplier<Simulator> simulators : kinds) {
      List<CascadeRow> shared = new ArrayList<>();
      new Batch(5)
          .run(
              starts.count(), simulators, starts::simulate, o -> shared.add(o.toRow()), done -> {});
      assertThat(shared)
          .containsExactlyElementsOf(
              LongStream.range(0, 100)
                  .mapToObj(i -> starts.simulate(simulators.get(), i).toRow())
                  .toList());
    }
  }

  @Test
  void startsCoverEveryPairEvenly() {
    Sketch sketch = Sketch.of(1, -1);
    IntStream.range(0, 5).forEach(line -> sketch.line(0, 1, 0.1, 0));
    Map<String, Long> all = counts(Starts.allPairs(sketch.network(), 0));
    Map<String, Long> drawn = counts(Starts.random(sketch.network(), 2, 10_000, 1));

    assertThat(all).hasSize(10).containsKeys("[0, 1]", "[3, 4]");
    assertThat(drawn.keySet()).isEqualTo(all.keySet());
    assertThat(drawn.values()).allMatch(count -> Math.abs(count - 1_000) < 120);
  }

  @Test
  void aTasksFailureEndsTheBatchAsItself() {
    Batch.Task<String, String> task =
        (worker, index) -> {
          throw new InputException(worker);
        };

    assertThatThrownBy(() -> new Batch(2).run(Long.MAX_VALUE, () -> "bad", task, r -> {}, n -> {}))
        .isInstanceOf(InputException.class)
        .hasMessage("bad");
  }

  private static Map<String, Long> counts(Starts starts) {
    return LongStream.range(0, starts.count())
        .mapToObj(index -> Arrays.toString(starts.outages(index)))
        .collect(Collectors.groupingBy(pair -> pair, Collectors.counting()));
  }

  private static double tripShare(Simulator simulator) {
    Starts starts = Starts.listed(List.of(FIRST), 3_000, 1);
    return LongStream.range(0, 3_000).filter(i -> starts.simulate(simulator, i).size() > 1).count()
        / 3_000.0;
  }
}
