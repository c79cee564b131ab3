package io.cascadeadvisor.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class NetworkTest {
  @Property(seed = "1", tries = 300)
  void distancesAgreeWithBruteForce(@ForAll long seed) {
    List<Line> lines = RandomLines.of(new Random(seed));
    Network network = new Network(lines);
    double[] lengths = lines.stream().mapToDouble(Line::miles).toArray();
    double[][] buses = RandomLines.distances(lines, line -> 1);
    double[][] miles = RandomLines.distances(lines, Line::miles);
    for (int from = 0; from < lines.size(); from++) {
      assertThat(network.milesFrom(from, lengths))
          .containsExactly(Arrays.copyOf(miles[from], lines.size()));
      assertThat(network.busesFrom(from))
          .containsExactly(
              Arrays.stream(buses[from], 0, lines.size())
                  .mapToInt(distance -> (int) distance)
                  .toArray());
    }
    List<int[]> parts = network.components();
    assertThat(parts.stream().flatMapToInt(Arrays::stream))
        .hasSize(network.busCount())
        .doesNotHaveDuplicates();
    assertThat(parts).isSortedAccordingTo(Comparator.comparingInt(part -> -part.length));
    for (int[] part : parts) {
      for (int bus = 0; bus < network.busCount(); bus++) {
        boolean joined =
            Double.isFinite(buses[network.linesAt(part[0])[0]][network.linesAt(bus)[0]]);
        assertThat(Arrays.stream(part).boxed().toList().contains(bus)).isEqualTo(joined);
      }
    }
  }
}
