package io.cascadeadvisor.models.size;

import io.cascadeadvisor.core.Cascade;
import io.cascadeadvisor.core.CascadeRow;
import io.cascadeadvisor.models.Moment;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The chance that a cascade under way ends at least so large.
 *
 * @param cascade the CASCADE model where it gives the chances, and null where the branching does
 */
public record SizeOutlook(BranchingProcess branching, @Nullable CascadeModel cascade) {
  public static final List<Integer> SIZES = List.of(5, 10, 20);

  private static final int MAX_TRIALS = 2_000;

  /** Large cascades are few, so a smaller gain than this is mostly luck. */
  private static final double CLEARLY = 0.9;

  /** Fits both models, and keeps the one that does better on the last third after the first two. */
  public static SizeOutlook fit(List<CascadeRow> rows, int lines) {
    int split = 2 * rows.size() / 3;
    if (split > 0) {
      List<Moment> later =
          Moment.ofRows(rows.subList(split, Math.min(rows.size(), split + MAX_TRIALS)));
      if (byCascadeModel(rows.subList(0, split), lines).loss(later)
          < CLEARLY * byBranching(rows.subList(0, split)).loss(later)) {
        return byCascadeModel(rows, lines);
      }
    }
    return byBranching(rows);
  }

  public static SizeOutlook byBranching(List<CascadeRow> rows) {
    return new SizeOutlook(BranchingProcess.fit(rows), null);
  }

  public static SizeOutlook byCascadeModel(List<CascadeRow> rows, int lines) {
    return new SizeOutlook(
        BranchingProcess.fit(rows),
        CascadeModel.fit(lines, rows.stream().map(CascadeRow::size).toList()));
  }

  /** The size model says how far the cascade goes, and the caller whether it goes on. */
  public SortedMap<Integer, Double> atLeast(Cascade sofar, double continueProbability) {
    int size = sofar.size();
    int limit = Math.max(1, SIZES.get(SIZES.size() - 1) - size);
    int latest = sofar.lastGeneration().size();
    double[] further =
        cascade == null
            ? branching.further(sofar.generations().size() - 1, latest, limit)
            : cascade.after(size, latest).chances(limit);
    SortedMap<Integer, Double> chances = new TreeMap<>();
    for (int mark : SIZES) {
      double beyond = 1;
      for (int more = 0; more < mark - size; more++) {
        beyond -= further[more];
      }
      double given =
          mark == size + 1 ? 1 : further[0] < 1 ? Math.max(0, beyond) / (1 - further[0]) : 0;
      chances.put(mark, mark <= size ? 1 : continueProbability * Math.min(1, given));
    }
    return chances;
  }

  /** The squared error of the chances, at the moments after which a cascade did go on. */
  private double loss(List<Moment> moments) {
    double loss = 0;
    for (Moment moment : moments) {
      if (moment.continues()) {
        for (Map.Entry<Integer, Double> chance :
            atLeast(moment.situation().cascade(), 1).entrySet()) {
          loss += Math.pow(chance.getValue() - (moment.finalSize() >= chance.getKey() ? 1 : 0), 2);
        }
      }
    }
    return loss;
  }
}
