package io.cascadeadvisor.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OperatingPointTest {
  private static final Instant TIME = Instant.parse("2024-01-01T00:00:00Z");

  @Test
  void itIsReadToTheKilowattAndWrittenBack() {
    Envelope read = parse("\"loadMw\":{\"7\":85.50049,\"2\":-3},\"generationMw\":{\"1\":82.5}");
    OperatingPoint point = (OperatingPoint) read.event();
    assertThat(point.loadMw()).containsExactly(Map.entry(2, -3.0), Map.entry(7, 85.5));
    assertThat(EventJson.parse(EventJson.format(read))).isEqualTo(read);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "load":{"1":5}          | is missing
          "loadMw":{}             | megawatts by bus number
          "loadMw":[5]            | megawatts by bus number
          "loadMw":{"Alder":5}    | by its number in the case
          "loadMw":{"01":5}       | by its number in the case
          "loadMw":{"1":"5"}      | a number of megawatts
          "loadMw":{"1":null}     | a number of megawatts
          "loadMw":{"1":1e999}    | under a million
          "loadMw":{"1":5,"1":6}  | Duplicate
          """)
  void aBadOneIsRefusedWithItsCause(String load, String cause) {
    assertThatThrownBy(() -> parse(load + ",\"generationMw\":{\"1\":5}"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void theLargestInTheLongestDigitsFitsAndOneMoreDoesNot() {
    assertThat(EventJson.parse(point(EventJson.MAX_INJECTIONS)).event())
        .isInstanceOf(OperatingPoint.class);
    assertThatThrownBy(() -> EventJson.parse(point(EventJson.MAX_INJECTIONS + 1)))
        .isInstanceOf(EventJson.TooLargeException.class);
  }

  private static byte[] point(int injections) {
    SortedMap<Integer, Double> loads = new TreeMap<>();
    IntStream.range(1, injections).forEach(bus -> loads.put(900_000_000 + bus, -999_999.999));
    return EventJson.format(
        Envelope.live(new OperatingPoint("g", TIME, loads, new TreeMap<>(Map.of(1, 1.0)))));
  }

  private static Envelope parse(String fields) {
    return EventJson.parse(
        "{\"type\":\"operating-point\",\"time\":\"%s\",%s}"
            .formatted(TIME, fields)
            .getBytes(UTF_8));
  }
}
