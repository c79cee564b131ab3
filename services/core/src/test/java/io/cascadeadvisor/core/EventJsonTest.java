package io.cascadeadvisor.core;

import static io.cascadeadvisor.core.Outages.NOON;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventJsonTest {
  private static final Line LINE =
      new Line("Alder-Birch", List.of("Alder", "Birch", "Cedar"), 230.0, 8.5, List.of("N", "S"));
  private static final Envelope FULL =
      new Envelope(new Outage("7", "west", LINE, NOON, Outage.Kind.PLANNED, null), "drill", false);

  private static Envelope parse(String json) {
    return EventJson.parse(json.replace('\'', '"').getBytes(UTF_8));
  }

  @Test
  void onlyIdLineAndTimeAreNeeded() {
    assertThat(parse("{'id':7,'line':' A\u00A0','time':'2024-03-01T04:00-08:00','kv':null,'x':[]}"))
        .isEqualTo(Envelope.live(Outage.automatic("7", Line.named("A"), NOON)));
  }

  @Test
  void everyTypeReadsBackAsWritten() {
    for (Envelope envelope :
        List.of(
            FULL,
            Envelope.live(new Restoration("8", "west", "A", NOON, "7")),
            Envelope.live(new Heartbeat("west", NOON)),
            new Envelope(new Heartbeat("west", NOON), "drill", true))) {
      assertThat(EventJson.parse(EventJson.format(envelope))).isEqualTo(envelope);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                                        | Not an event
          [1]                                                       | Not an event
          {'id':'1'                                                 | Not JSON
          {'id':'1','id':'2'}                                       | Duplicate field
          {} {}                                                     | Not JSON
          {'line':'A','time':'2024-03-01T12:00Z'}                   | 'id' is missing
          {'id':'1','line':' ','time':'2024-03-01T12:00Z'}          | 'line' is missing
          {'id':'1','line':{},'time':'2024-03-01T12:00Z'}           | must be text
          {'id':'1','line':'A','time':'2024-03-01T12:00'}           | with an offset
          {'id':'1\\r\\nx','line':'A','time':'2024-03-01T12:00Z'}   | control characters
          {'id':'1','line':'A','time':'2024-03-01T12:00Z','kv':-1}  | zero or more
          {'id':'1','line':'A','time':'2024-03-01T12:00Z','kind':1} | automatic, planned
          {'type':'fire','time':'2024-03-01T12:00Z'}                | outage, restoration
          {'version':2}                                             | Upgrade
          """)
  void aBadEventIsToldWhatIsWrong(String json, String message) {
    assertThatThrownBy(() -> parse(json))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void textIsMeasuredInBytes() {
    String event = "{'id':'1','line':'%s','time':'2024-03-01T12:00Z'}";
    assertThat(parse(event.formatted("é".repeat(125))).event()).isInstanceOf(Outage.class);
    assertThatThrownBy(() -> parse(event.formatted("é".repeat(126))))
        .isInstanceOf(EventJson.TooLargeException.class)
        .hasMessageContaining("252 bytes");
  }

  @Property(seed = "11", tries = 2_000)
  void aDamagedEventIsReadOrRefusedButNeverCrashes(
      @ForAll @IntRange(max = 999) int at, @ForAll byte with) {
    byte[] json = EventJson.format(FULL);
    json[at % json.length] = with;
    try {
      Envelope read = EventJson.parse(json);
      assertThat(EventJson.parse(EventJson.format(read))).isEqualTo(read);
    } catch (InputException refused) {
      assertThat(refused.getMessage()).endsWith(".");
    }
  }

  @Test
  void anOffsetNeedsNoColon() {
    byte[] json = "{\"type\":\"heartbeat\",\"time\":\"2024-03-01T04:00:00-0800\"}".getBytes(UTF_8);
    assertThat(EventJson.parse(json).event().time()).isEqualTo(Outages.NOON);
  }
}
