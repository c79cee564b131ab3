package io.cascadeadvisor.cli.grid;

import static io.cascadeadvisor.cli.grid.Usage.require;

import io.cascadeadvisor.cli.support.Terminal;
import io.cascadeadvisor.core.CascadeFile;
import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.core.Progress;
import io.cascadeadvisor.grid.cascade.Outcome;
import io.cascadeadvisor.grid.cascade.Simulator;
import io.cascadeadvisor.grid.cascade.Starts;
import io.cascadeadvisor.grid.network.Network;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code advisor grid simulate}. */
@Command(
    name = "simulate",
    description = "Simulates cascades of overloads, and writes a cascade file.")
final class SimulateCommand implements Runnable {
  @Mixin private CaseOptions source;

  @Option(
      names = "--samples",
      paramLabel = "N",
      description = "Start N times from random branches; or N times from each listed start.")
  private @Nullable Integer samples;

  @Option(
      names = "--all",
      description = "Start from every pair of branches, or with -k 1 from each.")
  private boolean all;

  @Option(
      names = {"-k", "--initial-outages"},
      paramLabel = "K",
      description = "How many branches a random start or --all loses (default: 2).")
  private @Nullable Integer initialOutages;

  @Option(
      names = "--from",
      paramLabel = "CASCADE_FILE",
      description = "Start from each row's first generation.")
  private @Nullable Path from;

  @Option(
      names = "--outages",
      paramLabel = "BRANCH",
      split = ",",
      description = "Start from these branches, such as 1,38.")
  private List<String> outages = List.of();

  @Option(
      names = "--min-size",
      paramLabel = "N",
      defaultValue = "1",
      description = "Write only cascades of N outages or more, the initial ones included.")
  private int minSize;

  @Mixin private PhysicsOptions physics;
  @Mixin private Terminal terminal;

  private long spread;
  private long outageCount;
  private int largest;
  private double yieldSum;

  /** A cascade, and its row unless it is too small to write. */
  private record Result(Outcome outcome, @Nullable String row) {}

  @Override
  public void run() {
    checkStarts();
    Network network = source.network(terminal);
    Starts starts = starts(network);
    Supplier<Simulator> simulators = physics.simulation(network, terminal).simulators();
    Progress progress = terminal.progress();
    physics
        .batch()
        .run(
            starts.count(),
            simulators,
            (Simulator simulator, long index) -> format(starts.simulate(simulator, index)),
            this::write,
            done -> {
              terminal.requireOutput();
              progress.report("Simulating cascades", done, starts.count());
            });
    terminal.note(
        "Cascades: %,d, of which %,d spread. Outages: %.1f on average, %,d at most. Mean yield: %.4f."
            .formatted(
                starts.count(),
                spread,
                (double) outageCount / starts.count(),
                largest,
                yieldSum / starts.count()));
  }

  private void checkStarts() {
    boolean listed = from != null || !outages.isEmpty();
    require(
        samples != null || all || listed,
        "Say where cascades start: --samples N, --all, --from CASCADE_FILE or --outages 1,38.");
    require(
        Stream.of(all, from != null, !outages.isEmpty()).filter(given -> given).count() <= 1,
        "Give only one of --all, --from and --outages.");
    require(!all || samples == null, "Give --all or --samples, and not both.");
    require(samples == null || samples >= 1, "--samples must be 1 or more.");
    if (initialOutages != null) {
      require(!listed, "Listed starts have their own outages. Leave out --initial-outages.");
      require(initialOutages >= 1, "--initial-outages must be 1 or more.");
      require(!all || initialOutages <= 2, "--all covers 1 or 2 initial outages. Use --samples.");
    }
  }

  private Starts starts(Network network) {
    int k = initialOutages == null ? 2 : initialOutages;
    int count = samples == null ? 1 : samples;
    long seed = physics.seed();
    if (all) {
      return k == 1 ? Starts.allSingles(network, seed) : Starts.allPairs(network, seed);
    }
    List<int[]> listed = new ArrayList<>();
    if (from != null) {
      CascadeFile.read(from, row -> listed.add(branches(network, row.generations().get(0))));
      require(!listed.isEmpty(), from + ": it holds no cascade. Give a file with a row or more.");
    } else if (!outages.isEmpty()) {
      listed.add(branches(network, outages));
    } else {
      return Starts.random(network, k, count, seed);
    }
    return Starts.listed(listed, count, seed);
  }

  static int[] branches(Network network, List<String> names) {
    int[] branches = new int[names.size()];
    for (int i = 0; i < branches.length; i++) {
      branches[i] = network.grid().branchIndex(names.get(i));
      if (!network.inService(branches[i])) {
        throw new InputException(
            "Branch %s is already out of service in %s. Start from branches that are in service."
                .formatted(names.get(i), network.grid().name()));
      }
    }
    return branches;
  }

  private Result format(Outcome outcome) {
    return new Result(
        outcome, outcome.size() >= minSize ? CascadeFile.format(outcome.toRow()) : null);
  }

  private void write(Result result) {
    Outcome outcome = result.outcome();
    spread += outcome.generations().size() > 1 ? 1 : 0;
    outageCount += outcome.size();
    largest = Math.max(largest, outcome.size());
    yieldSum += outcome.yield();
    if (result.row() != null) {
      terminal.out().println(result.row());
    }
  }
}
