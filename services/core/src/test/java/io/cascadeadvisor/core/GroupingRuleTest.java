package io.cascadeadvisor.core;

import static io.cascadeadvisor.core.Outages.NOON;
import static io.cascadeadvisor.core.Outages.minute;
import static io.cascadeadvisor.core.Outages.trip;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GroupingRuleTest {
  private static List<String> group(Outage... outages) {
    return GroupingRule.STANDARD.group(List.of(outages)).stream().map(Outages::sketch).toList();
  }

  @Test
  void anHourExactlyStartsACascade() {
    assertThat(group(trip("A", 0), trip("B", 59), trip("C", 119))).containsExactly("A | B", "C");
  }

  @Test
  void aMinuteExactlyStaysInTheGeneration() {
    Outage justOver = Outage.automatic("D", Line.named("D"), minute(3).plusMillis(1));
    assertThat(group(trip("A", 0), trip("B", 1), trip("C", 2), justOver))
        .containsExactly("A B C | D");
  }

  @Test
  void aLineThatTripsAgainAppearsAgain() {
    assertThat(group(trip("A", 5), trip("A", 0))).containsExactly("A | A");
  }

  @Test
  void plannedOutagesAndOtherGridsDoNotBridgeAGap() {
    Outage planned =
        new Outage("p", "default", Line.named("P"), minute(40), Outage.Kind.PLANNED, null);
    Outage elsewhere =
        new Outage("e", "east", Line.named("E"), minute(41), Outage.Kind.AUTOMATIC, null);
    assertThat(group(trip("A", 0), planned, elsewhere, trip("B", 80)))
        .containsExactly("A", "E", "B");
  }

  @Test
  void aCascadeIsCutAtItsLargestSize() {
    List<Cascade> cascades =
        GroupingRule.STANDARD.group(IntStream.range(0, 2_001).mapToObj(i -> trip("A", i)).toList());
    assertThat(cascades).extracting(Cascade::size).containsExactly(1_000, 1_000, 1);
    assertThat(cascades).extracting(Cascade::isCut).containsExactly(true, true, false);
  }

  @Test
  void gapsThatContradictEachOtherAreRefused() {
    assertThatThrownBy(() -> new GroupingRule(Duration.ofMinutes(1), Duration.ofMinutes(5)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("(1m)", "(5m)", "--cascade-gap");
  }

  @ParameterizedTest
  @CsvSource({"1h, 1m", "90s, 1m", "1s, 0"})
  void aRowGivenTimesGroupsAsItStood(String cascadeGap, String generationGap) {
    GroupingRule rule =
        new GroupingRule(Durations.parse(cascadeGap), Durations.parse(generationGap));
    CascadeRow row = CascadeRow.of(List.of(List.of("A"), List.of("B", "C"), List.of("A")));
    assertThat(rule.group(row.toCascade("x", NOON, rule).outages()))
        .extracting(Outages::sketch)
        .containsExactly("A | B C | A");
  }

  @ParameterizedTest
  @CsvSource({"90s, PT1M30S", "1h30m, PT1H30M", "30 min, PT30M", "250ms, PT0.25S", "pt2h, PT2H"})
  void durationsReadAsTypedAndAsWritten(String typed, Duration expected) {
    assertThat(Durations.parse(typed)).isEqualTo(expected);
    assertThat(Durations.parse(Durations.format(expected))).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "30", "-PT1H", "soon"})
  void aDurationNeedsAUnit(String typed) {
    assertThatThrownBy(() -> Durations.parse(typed)).hasMessageContaining("such as 90s");
  }
}
