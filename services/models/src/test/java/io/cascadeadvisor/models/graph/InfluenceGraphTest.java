package io.cascadeadvisor.models.graph;

import static io.cascadeadvisor.models.Rows.situation;
import static io.cascadeadvisor.models.Rows.training;
import static io.cascadeadvisor.models.Rows.workedExample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cascadeadvisor.models.Forecast;
import io.cascadeadvisor.models.Mitigation;
import io.cascadeadvisor.models.NextOutage;
import io.cascadeadvisor.models.Upgrade;
import io.cascadeadvisor.models.graph.GraphParameters.Edge;
import io.cascadeadvisor.models.graph.GraphParameters.Node;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class InfluenceGraphTest {
  private final InfluenceGraph graph = InfluenceGraph.train(workedExample());

  @Test
  void estimatesTheRatesOfTheWorkedExample() {
    List<Node> nodes = graph.parameters().nodes();
    assertValues(nodes, Node::initialRate, 0.833333, 0.25, 1, 0);
    assertValues(nodes, Node::laterRate, 0, 0.75, 0.25, 0.333333);
  }

  @Test
  void forecastsTheWorkedExample() {
    Forecast forecast = graph.forecast(situation("A B"), 10);
    assertThat(forecast.nextOutages()).extracting(NextOutage::line).containsExactly("C", "B", "D");
    assertValues(forecast.nextOutages(), NextOutage::probability, 0.430217, 0.283469, 0.170971);
    assertThat(forecast.nextOutages().get(0).reason())
        .isEqualTo("followed A after 2 of its 3 outages");
    assertThat(forecast.continueProbability())
        .isCloseTo(1 - (1 - 0.430217) * (1 - 0.283469) * (1 - 0.170971), within(1e-6));
    assertThat(forecast.expectedFurtherOutages()).isCloseTo(1.374591, within(1e-6));
    assertThat(forecast.mitigations()).extracting(Mitigation::line).containsExactly("B", "C", "D");
    assertValues(forecast.mitigations(), Mitigation::avoidedOutages, 0.363214, 0.333509, 0.327977);
    assertThat(forecast.caveats()).isEmpty();
  }

  @Test
  void ranksTheUpgradesOfTheWorkedExample() {
    assertThat(graph.upgrades()).extracting(Upgrade::line).containsExactly("D", "B", "C");
    assertValues(graph.upgrades(), Upgrade::avoidedOutages, 0.273033, 0.244525, 0.205010);
  }

  @Test
  void aShortListIsTheBeginningOfALongOne() {
    assertThat(graph.forecast(situation("A B"), 1).mitigations())
        .isEqualTo(graph.forecast(situation("A B"), 10).mitigations().subList(0, 1));
  }

  @Test
  void countsALineOnceInAGeneration() {
    assertThat(InfluenceGraph.train(training("A A | B B")).parameters())
        .isEqualTo(InfluenceGraph.train(training("A | B")).parameters());
    assertThat(graph.forecast(situation("A B A"), 10))
        .isEqualTo(graph.forecast(situation("A B"), 10));
  }

  @Test
  void aLineNeverSeenAsAParentHasNoChildren() {
    for (String cascade : List.of("Z", "D", "B | A")) {
      assertThat(graph.forecast(situation(cascade), 10))
          .isEqualTo(new Forecast(0, 0, List.of(), List.of(), null, List.of()));
    }
  }

  @Test
  void learnsFromCascadesThatNeverSpread() {
    InfluenceGraph quiet = InfluenceGraph.train(training("A", "B"));
    assertThat(quiet.upgrades()).isEmpty();
    assertThat(quiet.forecast(situation("A"), 10).expectedFurtherOutages()).isZero();
  }

  @Test
  void usesAFiniteHorizonWhereOutagesDoNotDieOut() {
    Node node = new Node(1, 2, 3, 3, List.of(new Edge(0, 0.5, 1), new Edge(1, 0.5, 1)));
    InfluenceGraph explosive =
        new InfluenceGraph(training("A B").lines(), new GraphParameters(1, List.of(node, node)));
    Forecast forecast = explosive.forecast(situation("A"), 10);
    assertThat(forecast.caveats()).singleElement().asString().contains("next 10 generations");
    assertThat(forecast.mitigations().get(0).avoidedOutages())
        .isStrictlyBetween(0.0, forecast.expectedFurtherOutages());
  }

  private static <T> void assertValues(List<T> items, ToDoubleFunction<T> value, double... wanted) {
    assertThat(items.stream().mapToDouble(value).toArray()).containsExactly(wanted, within(1e-6));
  }
}
