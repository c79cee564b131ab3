package io.cascadeadvisor.models.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class ProjectionCardTest {
  @Test
  void givesTheTimeErrorOfFigureThree() {
    ProjectionCard card =
        new ProjectionCard(
            "test",
            Map.of(
                "a", 1.0, "b", 1.0, "c", 1.0, "d", 1.0, "e", 1.0, "f", 1.0, "g", 0.1, "start",
                0.1));
    card.add(
        Map.of("start", 0, "a", 4, "b", 3, "c", 5, "d", 4, "e", 2, "f", 1),
        Map.of("a", 2, "b", 5, "d", 1, "f", 3, "g", 1));

    ProjectionCard.Scores scores = card.scores(null);
    assertThat(scores.timeError().value()).isEqualTo(2);
    assertThat(scores.sizeError().value()).isEqualTo(1 / 6.0);
    assertThat(scores.finalStateError().value()).isEqualTo(3 / 7.0);
  }

  @Test
  void givesTheLinkMetricsOfThePapersExample() {
    int[] inService = {0, 1, 1, 0, 0, 1, 0, 1};
    int[] expectedInService = {1, 1, 0, 0, 0, 0, 1, 0};
    int[] times = {2, 7, 8, 1, 5, 7, 4, 6};
    int[] expectedTimes = {3, 5, 9, 1, 4, 2, 7, 6};
    ProjectionCard card = new ProjectionCard("test", Map.of("link", 0.5));
    for (int k = 0; k < times.length; k++) {
      // The paper counts steps from 1. Another line marks where each projection ends.
      card.add(
          inService[k] == 1 ? Map.of() : Map.of("link", times[k] - 1),
          Map.of(expectedInService[k] == 1 ? "other" : "link", expectedTimes[k] - 1));
    }
    assertThat(card.scores(null).links())
        .isEqualTo(new ProjectionCard.Links(0, 1, 1, 5 / 7.0, 2 / 3.0, 3 / 4.0, 5 / 3.0));
  }
}
