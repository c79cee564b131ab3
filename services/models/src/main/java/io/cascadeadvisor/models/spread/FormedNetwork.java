package io.cascadeadvisor.models.spread;

import io.cascadeadvisor.core.Network;
import io.cascadeadvisor.core.Outage;
import io.cascadeadvisor.core.Progress;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The network formed from a log, and how complete it is (sections II and VII).
 *
 * @param components how many buses each connected part has, the largest first
 * @param diameter the greatest distance in buses between two lines
 * @param completeness Figs. 8 and 9
 */
public record FormedNetwork(
    int buses,
    int lines,
    int linesWithoutBuses,
    int linesWithoutLength,
    List<Integer> components,
    int diameter,
    @Nullable Double meanBusDistance,
    List<Growth> completeness) {

  private static final int POINTS = 200;

  /**
   * The lines seen among the first so many outages.
   *
   * @param reordered when outages are taken from the log's two ends in turn, which hides the
   *     building and retiring of lines
   */
  public record Growth(int outages, int inOrder, int reordered) {}

  static FormedNetwork of(Atlas atlas, List<Outage> ordered, Progress progress) {
    Network network = atlas.network();
    return new FormedNetwork(
        network.busCount(),
        network.lines().size(),
        (int) network.lines().stream().filter(line -> line.buses().isEmpty()).count(),
        atlas.linesWithoutLength(),
        network.components().stream().map(buses -> buses.length).toList(),
        atlas.diameter(progress),
        atlas.meanBusDistance(),
        completeness(ordered));
  }

  private static List<Growth> completeness(List<Outage> ordered) {
    int count = ordered.size();
    int stride = Math.max(1, count / POINTS);
    Set<String> inOrder = new HashSet<>();
    Set<String> reordered = new HashSet<>();
    List<Growth> curve = new ArrayList<>(List.of(new Growth(0, 0, 0)));
    for (int i = 0; i < count; i++) {
      inOrder.add(ordered.get(i).line().name());
      reordered.add(ordered.get(i % 2 == 0 ? i / 2 : count - 1 - i / 2).line().name());
      if ((i + 1) % stride == 0 || i + 1 == count) {
        curve.add(new Growth(i + 1, inOrder.size(), reordered.size()));
      }
    }
    return curve;
  }
}
