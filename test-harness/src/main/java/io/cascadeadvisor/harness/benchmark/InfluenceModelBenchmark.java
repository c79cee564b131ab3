package io.cascadeadvisor.harness.benchmark;

import io.cascadeadvisor.core.CascadeRow;
import io.cascadeadvisor.core.GroupingRule;
import io.cascadeadvisor.core.Progress;
import io.cascadeadvisor.core.Situation;
import io.cascadeadvisor.grid.cascade.Batch;
import io.cascadeadvisor.grid.cascade.OutageRule;
import io.cascadeadvisor.grid.cascade.Ratings;
import io.cascadeadvisor.grid.cascade.RoundSimulator;
import io.cascadeadvisor.grid.cascade.Simulator;
import io.cascadeadvisor.grid.cascade.Starts;
import io.cascadeadvisor.grid.cases.CaseReader;
import io.cascadeadvisor.grid.dc.DcState;
import io.cascadeadvisor.grid.network.Network;
import io.cascadeadvisor.models.Training;
import io.cascadeadvisor.models.training.Method;
import io.cascadeadvisor.models.training.ModelFile;
import io.cascadeadvisor.models.training.TrainedModel;
import io.cascadeadvisor.models.training.Trainer;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Trains the influence model on simulated DC cascades, and times a prediction beside a simulation.
 * Its arguments are a case, and if you like the number of cascades.
 */
public final class InfluenceModelBenchmark {
  private static final int TIMED = 1_000;

  private InfluenceModelBenchmark() {}

  public static void main(String[] args) throws IOException {
    Network network = Network.of(CaseReader.read(Path.of(args[0])));
    int count = args.length > 1 ? Integer.parseInt(args[1]) : 50_000;
    Supplier<Simulator> simulators =
        () ->
            new RoundSimulator(
                new DcState(network), Ratings.rateA(network.grid()), OutageRule.INSTANT);
    Starts starts = Starts.random(network, 2, (long) count + TIMED, 1);
    Map<String, String> names = new ConcurrentHashMap<>();
    List<CascadeRow> rows = new ArrayList<>();

    long began = System.nanoTime();
    Batch.onEveryCore()
        .run(
            count,
            simulators,
            (Simulator simulator, long index) ->
                shared(starts.simulate(simulator, index).toRow(), names),
            rows::add,
            done -> {});
    double simulating = seconds(began);
    began = System.nanoTime();
    TrainedModel model =
        Trainer.train(
            Method.INFLUENCE_MODEL, Training.ofRows(rows, GroupingRule.STANDARD), Progress.NONE);
    double training = seconds(began);
    Path file = Files.createTempFile("benchmark", ".model");
    ModelFile.write(model, file);
    System.out.printf(
        Locale.ROOT,
        "%,d cascades: simulated in %.0f s, trained in %.0f s (ratio %.2f), heap limit %,d MiB, file %.1f MB%n",
        count,
        simulating,
        training,
        training / simulating,
        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getMax() >> 20,
        Files.size(file) / 1e6);
    Files.delete(file);

    Simulator simulator = simulators.get();
    List<Situation> unseen =
        LongStream.range(count, (long) count + TIMED)
            .mapToObj(
                index ->
                    Situation.of(
                        CascadeRow.of(
                            starts.simulate(simulator, index).toRow().generations().subList(0, 1))))
            .toList();
    double predicting = msEach(at -> model.advise(unseen.get(at), 10));
    double solving = msEach(at -> starts.simulate(simulator, (long) count + at));
    System.out.printf(
        Locale.ROOT,
        "One prediction %.3f ms, one simulation %.3f ms (ratio %.2f)%n",
        predicting,
        solving,
        predicting / solving);
  }

  /** The same row, with one copy of each name, as reading a cascade file gives it. */
  private static CascadeRow shared(CascadeRow row, Map<String, String> names) {
    return CascadeRow.of(
        row.generations().stream()
            .map(
                lines ->
                    lines.stream().map(line -> names.computeIfAbsent(line, same -> same)).toList())
            .toList());
  }

  private static double msEach(IntConsumer work) {
    double best = Double.POSITIVE_INFINITY;
    for (int round = 0; round < 3; round++) {
      long began = System.nanoTime();
      IntStream.range(0, TIMED).forEach(work);
      best = Math.min(best, 1e3 * seconds(began) / TIMED);
    }
    return best;
  }

  private static double seconds(long sinceNanos) {
    return (System.nanoTime() - sinceNanos) / 1e9;
  }
}
