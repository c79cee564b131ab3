package io.cascadeadvisor.logs;

import static org.assertj.core.api.Assertions.assertThat;

import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.core.Outage;
import io.cascadeadvisor.logs.cell.Amount;
import io.cascadeadvisor.logs.cell.DateOrder;
import io.cascadeadvisor.logs.cell.DecimalMark;
import io.cascadeadvisor.logs.cell.Stamp;
import io.cascadeadvisor.logs.table.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;

class ReadingPropertiesTest {
  private static final List<String> PATTERNS =
      List.of(
          "MM/dd/yyyy HH:mm",
          "yyyy-MM-dd HH:mm",
          "M/d/yy h:mm:ss a",
          "MM-dd-yyyy HH:mm:ss",
          "d MMM yyyy H:mm:ss",
          "MMMM d, yyyy hh:mm:ssa",
          "yyyy.M.d HH.mm.ss",
          "yyyyMMdd'T'HHmmss");

  @Property(seed = "1")
  void aTimeReadsBackHoweverItIsWritten(
      @ForAll @LongRange(max = 3_000_000_000L) long second, @ForAll @IntRange(max = 7) int form) {
    LocalDateTime time =
        LocalDateTime.ofEpochSecond(
            PATTERNS.get(form).contains("ss") ? second : second / 60 * 60, 0, ZoneOffset.UTC);
    String text = DateTimeFormatter.ofPattern(PATTERNS.get(form), Locale.US).format(time);
    assertThat(Stamp.parse(text).local(DateOrder.MDY)).as(text).isEqualTo(time);
  }

  @Property(seed = "2")
  void aNumberReadsBackInAnyLocale(
      @ForAll @LongRange(max = 9_000_000_000L) long thousandths,
      @ForAll @IntRange(max = 3) int decimals) {
    double expected =
        Double.parseDouble(String.format(Locale.ROOT, "%." + decimals + "f", thousandths / 1000.0));
    for (Locale locale : List.of(Locale.US, Locale.GERMANY, Locale.FRANCE)) {
      String text = Text.clean(String.format(locale, "%,." + decimals + "f", expected));
      assertThat(
              Amount.parse(text)
                  .value(locale.equals(Locale.US) ? DecimalMark.POINT : DecimalMark.COMMA))
          .as(text)
          .isEqualTo(expected);
    }
  }

  @Property(seed = "3", tries = 400)
  void aDamagedLogIsReadOrExplained(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    StringBuilder log =
        new StringBuilder(
            """
            Title
            Start Date,Start Time (PPT),End Time,Line,From,To,Ckt,kV,Miles,Duration,Kind,Id
            03/14/2024,10:00,11:00,A,Oak,Pine,1,230,1.5,1:00,auto,1
            03/04/2024,9:00 PM,,,Oak,Yew,2,100-199 kV,"1,234",60,plan,2.0
            """);
    String junk = ",,;\"\n/:-.09 aeE(<{#";
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      int at = random.nextInt(log.length());
      log.replace(
          at,
          at + random.nextInt(4),
          random.nextBoolean() ? "" : "" + junk.charAt(random.nextInt(junk.length())));
    }
    Path file = Files.writeString(Files.createTempFile("damaged", ".csv"), log);
    try {
      assertThat(LogReader.read(List.of(file)).outages())
          .isNotEmpty()
          .isSortedAccordingTo(Outage.ORDER);
    } catch (InputException e) {
      assertThat(e).hasMessageContaining(file.toString());
    } finally {
      Files.delete(file);
    }
  }
}
