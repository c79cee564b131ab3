package io.cascadeadvisor.models.spread;

import io.cascadeadvisor.core.Cascade;
import io.cascadeadvisor.core.CascadeRow;
import io.cascadeadvisor.core.GroupingRule;
import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.core.Outage;
import io.cascadeadvisor.core.Progress;
import io.cascadeadvisor.models.Training;
import io.cascadeadvisor.models.Upgrade;
import io.cascadeadvisor.models.graph.InfluenceGraph;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything that {@code advisor report} says about a log. The same log always gives the same one.
 *
 * @param from the first automatic outage
 * @param miles absent where most lines have no length
 * @param gaps the grouping at half, once and twice the cascade gap (Table III)
 * @param caveats what to bear in mind when reading the figures
 */
public record Report(
    int version,
    GroupingRule rule,
    Instant from,
    Instant to,
    Counts counts,
    FormedNetwork network,
    Spread buses,
    @Nullable Spread miles,
    Chance chance,
    List<Regrouped> gaps,
    Involvement involvement,
    List<CascadeRow> largest,
    Sizes sizes,
    List<Upgrade> upgrades,
    @Nullable Comparison comparison,
    List<String> caveats) {

  public static final int VERSION = 1;

  private static final int LARGEST = 6;
  private static final int UPGRADES = 20;

  /** Below this many cascades that spread, a share is uncertain by ten points or more. */
  private static final int FEW_CASCADES = 100;

  /** The log grouped with another cascade gap. */
  public record Regrouped(Duration cascadeGap, Counts counts, Spread buses) {}

  /**
   * Studies a log.
   *
   * @param ordered automatic and planned outages, in {@link Outage#ORDER}
   * @param atlas the network formed from them
   */
  public static Report of(
      List<Outage> ordered,
      Atlas atlas,
      GroupingRule rule,
      @Nullable Comparison comparison,
      Progress progress) {
    if (ordered.stream().noneMatch(Outage::isAutomatic)) {
      throw new InputException(
          "There is no automatic outage to report on. Give a log that has some.");
    }
    Training training = Training.ofLog(ordered, rule);
    List<Cascade> cascades = training.cascades();
    List<CascadeRow> rows = training.rows();
    Counts counts = Counts.of(rows);
    FormedNetwork network = FormedNetwork.of(atlas, ordered, progress);
    Spread buses = Spread.inBuses(rows, atlas, progress);
    InfluenceGraph graph = InfluenceGraph.train(training);
    List<Regrouped> gaps =
        new ArrayList<>(List.of(new Regrouped(rule.cascadeGap(), counts, buses)));
    for (Duration gap :
        List.of(rule.cascadeGap().dividedBy(2), rule.cascadeGap().multipliedBy(2))) {
      if (gap.compareTo(rule.generationGap()) > 0 && gap.compareTo(GroupingRule.LONGEST_GAP) <= 0) {
        List<CascadeRow> regrouped =
            new GroupingRule(gap, rule.generationGap())
                .group(ordered).stream().map(Cascade::toRow).toList();
        gaps.add(
            new Regrouped(gap, Counts.of(regrouped), Spread.inBuses(regrouped, atlas, progress)));
      }
    }
    gaps.sort(Comparator.comparing(Regrouped::cascadeGap));
    List<String> caveats = caveats(cascades, counts, network, buses);
    caveats.addAll(graph.caveats());
    return new Report(
        VERSION,
        rule,
        cascades.get(0).start(),
        cascades.stream()
            .map(cascade -> cascade.last().time())
            .max(Comparator.naturalOrder())
            .orElseThrow(),
        counts,
        network,
        buses,
        atlas.hasMiles() ? Spread.inMiles(rows, atlas, progress) : null,
        Chance.of(cascades, rule),
        gaps,
        Involvement.of(rows),
        rows.stream()
            .sorted(Comparator.comparingInt(CascadeRow::size).reversed())
            .limit(LARGEST)
            .toList(),
        Sizes.of(rows, network.lines(), graph),
        graph.upgrades().stream().limit(UPGRADES).toList(),
        comparison,
        caveats);
  }

  private static List<String> caveats(
      List<Cascade> cascades, Counts counts, FormedNetwork network, Spread buses) {
    List<String> caveats = new ArrayList<>();
    int spreading = counts.cascades() - counts.oneGenerationCascades();
    if (spreading < FEW_CASCADES) {
      caveats.add(
          "Cascades that go beyond one generation are few (%,d), so the figures on spreading are rough. More years would narrow them."
              .formatted(spreading));
    }
    int steps = counts.generations() - counts.cascades();
    if (network.buses() == 0) {
      caveats.add(
          "No line's buses are known, so there is no network and there are no distances. List the buses in a file for --inventory.");
    } else if (buses.successive().measured() < steps
        || buses.maximum().measured() < counts.cascades()) {
      caveats.add(
          "Distances leave out %,d of %,d pairs of generations and %,d of %,d cascades, whose lines no known path joins. Planned outages and --aliases fill in the network."
              .formatted(
                  steps - buses.successive().measured(),
                  steps,
                  counts.cascades() - buses.maximum().measured(),
                  counts.cascades()));
    }
    long cut = cascades.stream().filter(Cascade::isCut).count();
    if (cut > 0) {
      caveats.add(
          "Cascades cut at %,d outages: %,d. The tail of the sizes is too short."
              .formatted(GroupingRule.MAX_CASCADE_SIZE, cut));
    }
    return caveats;
  }
}
