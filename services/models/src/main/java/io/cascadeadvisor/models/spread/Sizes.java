package io.cascadeadvisor.models.spread;

import io.cascadeadvisor.core.CascadeRow;
import io.cascadeadvisor.models.graph.GraphSimulator;
import io.cascadeadvisor.models.graph.InfluenceGraph;
import io.cascadeadvisor.models.size.BranchingProcess;
import io.cascadeadvisor.models.size.CascadeModel;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The chance that a cascade has at least so many outages: observed, and by three models fitted to
 * the same cascades. The branching process and the graph start from the observed first generations.
 *
 * @param observed at each size that occurs
 * @param modelled at each size from 1 to the largest observed, or to 200
 */
public record Sizes(
    List<Share> observed,
    List<Modelled> modelled,
    CascadeModel cascadeModel,
    BranchingProcess branchingProcess) {
  private static final int MAX_MODELLED = 200;
  private static final int SIMULATED = 100_000;

  /** Each model's chance of this many outages or more. */
  public record Modelled(
      int size, double cascadeModel, double branchingProcess, double influenceGraph) {}

  static Sizes of(List<CascadeRow> rows, int lines, InfluenceGraph graph) {
    List<Integer> sizes = rows.stream().map(CascadeRow::size).toList();
    int limit = Math.min(MAX_MODELLED, Collections.max(sizes)) + 1;
    CascadeModel model = CascadeModel.fit(lines, sizes);
    BranchingProcess process = BranchingProcess.fit(rows);
    double[] loaded =
        Arrays.stream(model.chances(limit)).map(chance -> chance / model.anyFailure()).toArray();
    double[] branched = branched(rows, process, limit);
    double[] influenced = simulated(rows, graph, limit);
    return new Sizes(
        observed(rows),
        IntStream.range(1, limit)
            .mapToObj(
                size ->
                    new Modelled(
                        size,
                        atLeast(loaded, size),
                        atLeast(branched, size),
                        atLeast(influenced, size)))
            .toList(),
        model,
        process);
  }

  static List<Share> observed(List<CascadeRow> rows) {
    int[] sorted = rows.stream().mapToInt(CascadeRow::size).sorted().toArray();
    return IntStream.range(0, sorted.length)
        .filter(i -> i == 0 || sorted[i] > sorted[i - 1])
        .mapToObj(i -> Share.of(sorted[i], sorted.length - i, sorted.length))
        .toList();
  }

  private static double[] branched(List<CascadeRow> rows, BranchingProcess process, int limit) {
    Map<Integer, Integer> starts = new TreeMap<>();
    rows.forEach(row -> starts.merge(row.generations().get(0).size(), 1, Integer::sum));
    double[] chances = new double[limit];
    starts.forEach(
        (initial, count) -> {
          double[] further =
              initial < limit ? process.further(0, initial, limit - initial) : new double[0];
          for (int more = 0; more < further.length; more++) {
            chances[initial + more] += further[more] * count / rows.size();
          }
        });
    return chances;
  }

  private static double[] simulated(List<CascadeRow> rows, InfluenceGraph graph, int limit) {
    GraphSimulator simulator = graph.simulator(1);
    long draws = Math.max(1, SIMULATED / rows.size()) * (long) Math.min(SIMULATED, rows.size());
    double[] chances = new double[limit];
    for (long draw = 0; draw < draws; draw++) {
      int size =
          simulator.from(rows.get((int) (draw * rows.size() / draws)).generations().get(0)).size();
      if (size < limit) {
        chances[size]++;
      }
    }
    return Arrays.stream(chances).map(count -> count / draws).toArray();
  }

  private static double atLeast(double[] chances, int size) {
    return Math.max(0, 1 - Arrays.stream(chances, 1, size).sum());
  }
}
