package io.cascadeadvisor.harness.benchmark;

import io.cascadeadvisor.core.CascadeFile;
import io.cascadeadvisor.grid.GridCase;
import io.cascadeadvisor.grid.ac.AcState;
import io.cascadeadvisor.grid.cascade.Batch;
import io.cascadeadvisor.grid.cascade.OutageRule;
import io.cascadeadvisor.grid.cascade.Ratings;
import io.cascadeadvisor.grid.cascade.RoundSimulator;
import io.cascadeadvisor.grid.cascade.Simulator;
import io.cascadeadvisor.grid.cascade.Starts;
import io.cascadeadvisor.grid.cases.CaseReader;
import io.cascadeadvisor.grid.dc.DcState;
import io.cascadeadvisor.grid.network.GridState;
import io.cascadeadvisor.grid.network.Network;
import io.cascadeadvisor.grid.sparse.Factorisation;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;

/**
 * Times power flows and cascades on the MATPOWER cases named, beside PowSyBl Open Load Flow on the
 * same outages. Each time is the median of five slices, after a warm-up, which is longer for the
 * peer because it has far more code to compile.
 */
public final class GridBenchmark {
  private static final long SLICE_NANOS = 150_000_000;
  private static final long WARM_UP_NANOS = 500_000_000;
  private static final long PEER_WARM_UP_NANOS = 4_000_000_000L;
  private static final int OUTAGES = 500;
  private static final int MANY = 50;
  private static final int CASCADES = Integer.getInteger("cascades", 50_000);

  private final Network network;

  private final DcState dc;
  private final AcState ac;

  /** Single outages that split nothing and leave an AC solution, so both sides do the same work. */
  private final int[] outages;

  private GridBenchmark(GridCase grid) {
    network = Network.of(grid);

    dc = new DcState(network);
    ac = new AcState(network);
    int[] pool = network.branchesInService();
    outages =
        new SplittableRandom(1)
            .ints(10L * OUTAGES, 0, pool.length)
            .map(i -> pool[i])
            .distinct()
            .filter(
                branch ->
                    resolve(ac, branch).servedShare() == 1 && ac.topology().islandCount() == 1)
            .limit(OUTAGES)
            .toArray();
  }

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    if (args.length == 0) {
      System.err.println("Name one or more MATPOWER cases, such as case2383wp.m.");
      System.exit(2);
    }
    for (String file : args) {
      GridCase grid = CaseReader.read(Path.of(file));
      System.out.printf(
          "%n%s: %,d buses, %,d branches%n",
          Path.of(file).getFileName(), grid.buses().size(), grid.branches().size());
      GridBenchmark benchmark = new GridBenchmark(grid);
      benchmark.flows();
      benchmark.cascades();
    }
  }

  private void flows() {
    OpenLoadFlowPeer dcPeer = new OpenLoadFlowPeer(network.grid(), true);
    OpenLoadFlowPeer acPeer = new OpenLoadFlowPeer(network.grid(), false);
    int busiest = 0;
    for (int branch = 0; branch < network.branchCount(); branch++) {
      busiest = Math.abs(dc.flows()[branch]) > Math.abs(dc.flows()[busiest]) ? branch : busiest;
    }
    int watched = busiest;
    resolve(ac, outage(0));
    System.out.printf(
        "  MW on the busiest branch after an outage: DC %.3f (peer %.3f), AC %.3f (peer %.3f)%n",
        dc.flowsWithout(outage(0))[watched],
        dcPeer.flowWithout(outage(0), watched),
        ac.fromMw(watched),
        acPeer.flowWithout(outage(0), watched));

    double dcMs = millis(i -> resolve(dc, outage(i)));
    double manyMs =
        millis(i -> dc.flowsWithout(Arrays.copyOfRange(outages, i % MANY, i % MANY + MANY)));
    double acMs = millis(i -> resolve(ac, outage(i)));
    double peerDcMs = peerMillis(i -> dcPeer.flowWithout(outage(i), watched));
    double peerAcMs = peerMillis(i -> acPeer.flowWithout(outage(i), watched));
    double screenMs = peerMillis(i -> dcPeer.screen(outages)) / outages.length;
    DcState plain = new DcState(network, Factorisation.PIVOTING);
    row("DC, one branch out", dcMs, "Open Load Flow run", peerDcMs);
    row("DC, one branch out", dcMs, "its fast DC security analysis", screenMs);
    row("DC, one branch out", dcMs, "EJML from scratch", millis(i -> resolve(plain, outage(i))));
    row("DC, " + MANY + " branches out", manyMs, "Open Load Flow run", peerDcMs);
    row("AC, one branch out", acMs, "Open Load Flow run", peerAcMs);
    row("AC, ordering and set-up", millis(i -> setUp()), "Open Load Flow run", peerAcMs);
  }

  private void cascades() {
    Ratings ratings = Ratings.rateA(network.grid());
    Starts starts = Starts.random(network, 2, CASCADES, 1);
    Batch batch = Batch.onEveryCore();
    LongSummaryStatistics characters = new LongSummaryStatistics();
    long start = System.nanoTime();
    batch.run(
        CASCADES,
        () -> new RoundSimulator(new DcState(network), ratings, OutageRule.INSTANT),
        (Simulator simulator, long index) ->
            CascadeFile.format(starts.simulate(simulator, index).toRow()),
        row -> characters.accept(row.length()),
        done -> {});
    System.out.printf(
        "  %,d DC cascades as %,d MB of JSON: %.1f s on %d threads, heap limit %,d MB%n",
        CASCADES,
        characters.getSum() >> 20,
        (System.nanoTime() - start) / 1e9,
        batch.threads(),
        Runtime.getRuntime().maxMemory() >> 20);
  }

  private void setUp() {
    if (new AcState(Network.of(network.grid())).solvableShare() < 1) {
      throw new IllegalStateException("the case has no AC solution");
    }
  }

  private int outage(int index) {
    return outages[index % outages.length];
  }

  private static GridState resolve(GridState state, int outage) {
    state.reset();
    state.open(outage);
    state.solve();
    return state;
  }

  private static void row(String task, double ms, String baseline, double baselineMs) {
    System.out.printf(
        "  %-24s %9.4f ms   %-30s %9.3f ms   ratio %,8.1f%n",
        task, ms, baseline, baselineMs, baselineMs / ms);
  }

  private static double peerMillis(IntConsumer task) {
    slice(task, PEER_WARM_UP_NANOS);
    return millis(task);
  }

  private static double millis(IntConsumer task) {
    slice(task, WARM_UP_NANOS);
    double[] slices = new double[5];
    Arrays.setAll(slices, i -> slice(task, SLICE_NANOS));
    Arrays.sort(slices);
    return slices[2];
  }

  private static double slice(IntConsumer task, long nanos) {
    long start = System.nanoTime();
    int count = 0;
    do {
      task.accept(count++);
    } while (System.nanoTime() - start < nanos);
    return (System.nanoTime() - start) / 1e6 / count;
  }
}
