package io.cascadeadvisor.models.backtest;

import static java.util.stream.Collectors.toSet;

import io.cascadeadvisor.core.CascadeRow;
import io.cascadeadvisor.core.Situation;
import io.cascadeadvisor.models.Model;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;

/**
 * Tests projections of whole cascades from starts that training did not have, beside two baselines
 * that ignore how a cascade began.
 */
final class Projections {
  private final List<CascadeRow> test;
  private final Map<String, Double> frequencies = new TreeMap<>();
  private final Map<String, Integer> medianSteps = new HashMap<>();

  Projections(Fold fold) {
    Set<Set<String>> seen =
        fold.training().rows().stream().map(Projections::start).collect(toSet());
    test = fold.testRows().stream().filter(row -> !seen.contains(start(row))).toList();
    Map<String, SortedMap<Integer, Integer>> stepCounts = new HashMap<>();
    for (CascadeRow row : fold.training().rows()) {
      ProjectionCard.steps(row.generations(), 0)
          .forEach(
              (line, step) -> {
                if (step > 0) {
                  stepCounts
                      .computeIfAbsent(line, key -> new TreeMap<>())
                      .merge(step, 1, Integer::sum);
                }
              });
    }
    stepCounts.forEach(
        (line, counts) -> {
          int failures = counts.values().stream().mapToInt(count -> count).sum();
          frequencies.put(line, (double) failures / fold.training().rows().size());
          int passed = 0;
          for (Map.Entry<Integer, Integer> count : counts.entrySet()) {
            passed += count.getValue();
            if (2 * passed >= failures) {
              medianSteps.putIfAbsent(line, count.getKey());
            }
          }
        });
  }

  /** The model's scores, or nothing if its method projects no generations. */
  Optional<ProjectionCard.Scores> of(String name, Model model) {
    ProjectionCard card = new ProjectionCard(name, frequencies);
    long nanos = 0;
    for (CascadeRow row : test) {
      Situation start = Situation.of(CascadeRow.of(row.generations().subList(0, 1)));
      nanos -= System.nanoTime();
      List<List<String>> projected = model.advise(start, 10).projectedGenerations();
      nanos += System.nanoTime();
      if (projected == null) {
        return Optional.empty();
      }
      card.add(ProjectionCard.steps(row.generations(), 0), ProjectionCard.steps(projected, 1));
    }
    return Optional.of(card.scores(nanos / 1e6 / test.size()));
  }

  /** A line fails at its usual step: if it mostly does, or at random as often as it does. */
  List<ProjectionCard.Scores> baselines() {
    SplittableRandom random = new SplittableRandom(1);
    return List.of(
        baseline("majority vote", () -> 0.5), baseline("randomised", random::nextDouble));
  }

  private ProjectionCard.Scores baseline(String name, DoubleSupplier bar) {
    ProjectionCard card = new ProjectionCard(name, frequencies);
    for (CascadeRow row : test) {
      Map<String, Integer> projected = new HashMap<>();
      frequencies.forEach(
          (line, frequency) -> {
            if (frequency > bar.getAsDouble()) {
              projected.put(line, medianSteps.getOrDefault(line, 1));
            }
          });
      card.add(ProjectionCard.steps(row.generations(), 0), projected);
    }
    return card.scores(null);
  }

  boolean hasUnseenStarts() {
    return !test.isEmpty();
  }

  private static Set<String> start(CascadeRow row) {
    return Set.copyOf(row.generations().get(0));
  }
}
