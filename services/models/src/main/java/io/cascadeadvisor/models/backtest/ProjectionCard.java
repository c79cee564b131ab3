package io.cascadeadvisor.models.backtest;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Scores whole cascades that were projected from their initial outages, by the metrics of Wu, Wu
 * and Modiano (2021, section IV). Initial outages count in none of them.
 */
public final class ProjectionCard {
  /** Links are grouped by tenths of how often they fail in training. */
  private static final int GROUPS = 10;

  /**
   * The scores.
   *
   * @param sizeError relative to the true size, over the cascades that spread
   * @param finalStateError over the effective lines: those that some cascade brought down in
   *     training
   * @param timeError in steps, over the lines that failed
   * @param links the means over all effective lines
   * @param msPerPrediction on one thread; absent for a baseline
   */
  public record Scores(
      String name,
      int unseenStarts,
      @Nullable Estimate sizeError,
      @Nullable Estimate finalStateError,
      @Nullable Estimate timeError,
      Links links,
      List<Links> linksByFailureFrequency,
      @Nullable Double msPerPrediction) {}

  /** The four link metrics, each a mean over the lines whose failure frequency lies in a range. */
  public record Links(
      double from,
      double to,
      int lines,
      @Nullable Double finalStateError,
      @Nullable Double missRate,
      @Nullable Double falseAlarmRate,
      @Nullable Double timeError) {}

  private static final class Link {
    int failed;
    int stood;
    int missed;
    int falseAlarms;
    int stepsOff;
  }

  private final String name;
  private final Map<String, Double> frequencies;
  private final Map<String, Link> links = new HashMap<>();
  private final List<double[]> cascades = new ArrayList<>();

  /** Starts a card, given how often each effective line failed in training. */
  ProjectionCard(String name, Map<String, Double> frequencies) {
    this.name = name;
    this.frequencies = frequencies;
    frequencies.keySet().forEach(line -> links.put(line, new Link()));
  }

  /** The step at which each line first fails, where the first list is the given step. */
  static Map<String, Integer> steps(List<List<String>> generations, int first) {
    Map<String, Integer> steps = new HashMap<>();
    for (int at = 0; at < generations.size(); at++) {
      for (String line : generations.get(at)) {
        steps.putIfAbsent(line, first + at);
      }
    }
    return steps;
  }

  /** A line that is projected not to fail is taken to fail at the projection's last step. */
  void add(Map<String, Integer> real, Map<String, Integer> projected) {
    Predicate<String> initial = line -> real.getOrDefault(line, -1) == 0;
    int end = projected.values().stream().mapToInt(step -> step).max().orElse(0);
    Function<String, Integer> off =
        line -> Math.abs(real.getOrDefault(line, 0) - projected.getOrDefault(line, end));
    int wrong = 0;
    int judged = 0;
    for (Map.Entry<String, Link> entry : links.entrySet()) {
      String line = entry.getKey();
      Link link = entry.getValue();
      boolean expected = projected.containsKey(line);
      if (!real.containsKey(line)) {
        link.stood++;
        link.falseAlarms += expected ? 1 : 0;
      } else if (!initial.test(line)) {
        link.failed++;
        link.missed += expected ? 0 : 1;
        link.stepsOff += off.apply(line);
      } else {
        continue;
      }
      judged++;
      wrong += expected == real.containsKey(line) ? 0 : 1;
    }
    List<String> failed = real.keySet().stream().filter(initial.negate()).toList();
    double size = Math.max(1, failed.size());
    double spread = failed.isEmpty() ? 0 : 1;
    long expectedSize = projected.keySet().stream().filter(initial.negate()).count();
    cascades.add(
        new double[] {
          spread * Math.abs(expectedSize - failed.size()) / size,
          (double) wrong / Math.max(1, judged),
          failed.stream().mapToInt(off::apply).sum() / size,
          spread,
          1
        });
  }

  Scores scores(@Nullable Double msPerPrediction) {
    List<Links> groups =
        IntStream.range(0, GROUPS)
            .mapToObj(group -> links((double) group / GROUPS, (group + 1.0) / GROUPS))
            .filter(group -> group.lines() > 0)
            .toList();
    return new Scores(
        name,
        cascades.size(),
        Estimate.ratio(cascades, 0, 3),
        Estimate.ratio(cascades, 1, 4),
        Estimate.ratio(cascades, 2, 3),
        links(0, 1),
        groups,
        msPerPrediction);
  }

  private Links links(double from, double to) {
    List<Link> group =
        frequencies.entrySet().stream()
            .filter(each -> each.getValue() > from && each.getValue() <= to)
            .map(each -> Objects.requireNonNull(links.get(each.getKey())))
            .toList();
    return new Links(
        from,
        to,
        group.size(),
        mean(group, link -> (double) (link.missed + link.falseAlarms) / (link.failed + link.stood)),
        mean(group, link -> (double) link.missed / link.failed),
        mean(group, link -> (double) link.falseAlarms / link.stood),
        mean(group, link -> (double) link.stepsOff / link.failed));
  }

  private static @Nullable Double mean(List<Link> group, ToDoubleFunction<Link> metric) {
    OptionalDouble mean = group.stream().mapToDouble(metric).filter(Double::isFinite).average();
    return mean.isPresent() ? mean.getAsDouble() : null;
  }
}
