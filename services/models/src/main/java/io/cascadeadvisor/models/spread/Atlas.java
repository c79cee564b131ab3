package io.cascadeadvisor.models.spread;

import io.cascadeadvisor.core.Line;
import io.cascadeadvisor.core.Network;
import io.cascadeadvisor.core.Outage;
import io.cascadeadvisor.core.Progress;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A network whose lines can be looked up by name, and measured in buses or miles (section IV). */
public final class Atlas {
  /** The mean distance between buses is exact up to this many, and sampled beyond. */
  private static final int MAX_SOURCES = 2_000;

  private final Network network;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final double[] lengths;
  private final int measuredLines;

  /** Of lines with distinct names. One without a length is given the median of the others. */
  public Atlas(List<Line> lines) {
    network = new Network(lines);
    lines.forEach(line -> numbers.put(line.name(), numbers.size()));
    double[] known =
        lines.stream()
            .map(Line::miles)
            .filter(Objects::nonNull)
            .mapToDouble(miles -> miles)
            .sorted()
            .toArray();
    double median = known.length == 0 ? 0 : known[known.length / 2];
    lengths =
        lines.stream()
            .mapToDouble(line -> Objects.requireNonNullElse(line.miles(), median))
            .toArray();
    measuredLines = known.length;
  }

  /** The network formed from outages of either kind (section II), by the latest word on a line. */
  public static Atlas formedFrom(List<Outage> ordered) {
    Map<String, Line> lines = new TreeMap<>();
    for (Outage outage : ordered) {
      lines.merge(
          outage.line().name(),
          outage.line(),
          (old, latest) ->
              new Line(
                  latest.name(),
                  latest.buses().isEmpty() ? old.buses() : latest.buses(),
                  latest.kv(),
                  latest.miles() == null ? old.miles() : latest.miles(),
                  latest.districts()));
    }
    return new Atlas(List.copyOf(lines.values()));
  }

  public Network network() {
    return network;
  }

  /** A line's number in the network; -1 if it is not there, or has no buses. */
  public int number(String line) {
    int number = numbers.getOrDefault(line, -1);
    return number >= 0 && network.ends(number).length > 0 ? number : -1;
  }

  int linesWithoutLength() {
    return lengths.length - measuredLines;
  }

  /** Whether enough lines have a length for miles to mean something: half of them. */
  boolean hasMiles() {
    return 2 * measuredLines >= lengths.length;
  }

  /** Each line's distance from this one; infinite where no path joins them. */
  double[] busesFrom(int line) {
    return Arrays.stream(network.busesFrom(line))
        .mapToDouble(buses -> buses == Network.UNREACHED ? Double.POSITIVE_INFINITY : buses)
        .toArray();
  }

  double[] milesFrom(int line) {
    return network.milesFrom(line, lengths);
  }

  /** The greatest distance in buses between two lines that a path joins. */
  int diameter(Progress progress) {
    int diameter = 0;
    for (int line = 0; line < lengths.length; line++) {
      progress.report("Measuring the network", line, lengths.length);
      for (int buses : network.busesFrom(line)) {
        diameter = buses == Network.UNREACHED ? diameter : Math.max(diameter, buses);
      }
    }
    return diameter;
  }

  /** Over pairs of different buses that a path joins (section IX); null if there are none. */
  @Nullable Double meanBusDistance() {
    int sources = Math.min(network.busCount(), MAX_SOURCES);
    long sum = 0;
    long pairs = 0;
    for (long source = 0; source < sources; source++) {
      int bus = (int) (source * network.busCount() / sources);
      for (int hops : network.hopsFrom(new int[] {bus}, Network.UNREACHED)) {
        if (hops != 0 && hops != Network.UNREACHED) {
          sum += hops;
          pairs++;
        }
      }
    }
    return pairs == 0 ? null : (double) sum / pairs;
  }
}
