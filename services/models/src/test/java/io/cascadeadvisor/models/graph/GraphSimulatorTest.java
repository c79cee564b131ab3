package io.cascadeadvisor.models.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cascadeadvisor.core.CascadeRow;
import io.cascadeadvisor.models.Rows;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GraphSimulatorTest {
  private final InfluenceGraph graph = InfluenceGraph.train(Rows.workedExample());

  @Test
  void drawsEachChildAsOftenAsTheGraphForecastsAndNoLineTwice() {
    GraphSimulator simulator = graph.simulator(1);
    List<CascadeRow> rows =
        Stream.generate(() -> simulator.from(List.of("A", "B"))).limit(40_000).toList();

    long withC =
        rows.stream()
            .filter(row -> row.generations().size() > 1 && row.generations().get(1).contains("C"))
            .count();
    assertThat(withC / 4e4).isCloseTo(0.430217, within(0.01));
    assertThat(rows)
        .allMatch(
            row ->
                row.generations().stream().flatMap(List::stream).distinct().count() == row.size());
  }
}
