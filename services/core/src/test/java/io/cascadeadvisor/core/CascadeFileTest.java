package io.cascadeadvisor.core;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CascadeFileTest {
  private static final Path FIXTURE = Path.of("src/test/resources/cascades-v1.jsonl");
  private static final String GOOD = "{\"generations\":[[\"A\"]]}";
  private static final List<CascadeRow> ROWS =
      List.of(
          CascadeRow.of(List.of(List.of("A"), List.of("B", "C"))),
          new CascadeRow(List.of(List.of("Älder-Birch No 1 230kV line")), Outages.NOON, null, null),
          new CascadeRow(List.of(List.of("7", "40"), List.of("13")), null, 0.75, 2));

  @TempDir Path folder;

  @Test
  void opensVersionOne() {
    assertThat(read(FIXTURE)).isEqualTo(ROWS);
  }

  @Test
  void readsWhatItWrites() throws IOException {
    Path file = Files.write(folder.resolve("f"), ROWS.stream().map(CascadeFile::format).toList());
    assertThat(read(file)).isEqualTo(ROWS);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "UTF-32BE,true",
    "windows-1252,false"
  })
  void readsTheSameHoweverItWasSaved(String charset, boolean marked) throws IOException {
    for (String end : List.of("\r\n", "\r", "\n \n")) {
      String text = (marked ? "\uFEFF" : "") + end + Files.readString(FIXTURE).replace("\n", end);
      byte[] bytes = text.stripTrailing().getBytes(Charset.forName(charset));
      for (byte[] saved : List.of(bytes, gzip(bytes))) {
        assertThat(CascadeFile.recognises(InputFile.open(save(saved)))).isTrue();
        assertThat(read(save(saved))).isEqualTo(ROWS);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"generations":[["A"]                         | ends in the middle
          {"generations":[["A"]]}{"generations":[]}     | Not JSON
          {"generations":[]}                            | a list of generations
          {"generations":[["A"],[]]}                    | a list of generations
          {"generations":["A"]}                         | a list of generations
          {"generations":[[null]]}                      | a list of generations
          {"generations":[[" "]]}                       | a list of generations
          {"generations":[["A"]],"start":"today"}       | 'start' is "today"
          {"generations":[["A"]],"yield":"all"}         | 'yield' is "all"
          {"version":2,"generations":[["A"]]}           | Upgrade
          {"line":"A"}                                  | 'generations' is missing
          [["A"]]                                       | Not a JSON object
          """)
  void namesTheRowThatIsWrong(String row, String cause) throws IOException {
    Path file = save((GOOD + "\r\n\r\n" + row).getBytes(UTF_8));
    assertThatThrownBy(() -> read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(file + ", row 3: ", cause);
  }

  @Test
  void aLogIsNotACascadeFile() throws IOException {
    Path file = save("time,line,\"generations\"\n".getBytes(UTF_8));
    assertThat(CascadeFile.recognises(InputFile.open(file))).isFalse();
    assertThatThrownBy(() -> read(file)).hasMessageContaining("advisor cascades LOG --json");
  }

  @Test
  void refusesWhatIsBeyondItsLimits() throws IOException {
    Path endless = save(gzip(("{" + "x".repeat(JsonLines.MAX_ROW_CHARS + 1)).getBytes(UTF_8)));
    assertThatThrownBy(() -> read(endless)).hasMessageContainingAll("row 1", "limit of 16 MB");
    Path packed = save(gzip((GOOD + "\n").repeat(50_000).getBytes(UTF_8)));
    assertThatThrownBy(() -> CascadeFile.read(InputFile.open(packed, null, 1 << 20), row -> {}))
        .hasMessageContaining("limit of 1 MB");
  }

  @Test
  void refusesDamage() throws IOException {
    byte[] packed = gzip(Files.readAllBytes(FIXTURE));
    Path cut = save(Arrays.copyOf(packed, packed.length - 12));
    assertThatThrownBy(() -> read(cut)).hasMessageContaining("cut short");
    String utf8 = new String(Files.readAllBytes(FIXTURE), ISO_8859_1);
    Path mixed = save((utf8 + GOOD.replace('A', 'Ä')).getBytes(ISO_8859_1));
    assertThatThrownBy(() -> read(mixed)).hasMessageContaining("row 4: this row is not UTF-8");
  }

  private Path save(byte[] bytes) throws IOException {
    return Files.write(Files.createTempFile(folder, "", ""), bytes);
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  private static List<CascadeRow> read(Path file) {
    List<CascadeRow> rows = new ArrayList<>();
    CascadeFile.read(file, rows::add);
    return rows;
  }
}
