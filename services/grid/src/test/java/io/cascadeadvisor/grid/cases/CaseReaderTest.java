package io.cascadeadvisor.grid.cases;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.powsybl.cgmes.conversion.CgmesExport;
import com.powsybl.commons.datasource.DataSource;
import com.powsybl.commons.datasource.DirectoryDataSource;
import com.powsybl.commons.datasource.ZipArchiveDataSource;
import com.powsybl.iidm.network.impl.NetworkFactoryImpl;
import com.powsybl.psse.converter.PsseImporter;
import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.grid.Branch;
import io.cascadeadvisor.grid.Bus;
import io.cascadeadvisor.grid.GridCase;
import io.cascadeadvisor.grid.ac.AcState;
import io.cascadeadvisor.grid.dc.DcState;
import io.cascadeadvisor.grid.network.Network;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaseReaderTest {
  private static final Path SAMPLES = Path.of("src/test/resources");
  private static final Path MATPOWER = SAMPLES.resolve("five-bus.m");
  private static final Path RAW = SAMPLES.resolve("five-bus.raw");

  @TempDir Path folder;

  @Test
  void readsACaseHoweverItWasWritten() throws IOException {
    String text =
        Files.readString(MATPOWER)
            .replace("mpc", "grid")
            .replace("10 100 0 200 -200", "10, 2 * (60 - 10), 0 ... the rest follows\n +2e2 -.2E+3")
            .replace(
                "grid.gen", "%{\ngrid.bus = [];\n%}\ngrid.names = {'it''s 5%'; \"]\"};\ngrid.gen")
            .replace(";\n", "\r\n");
    Path file = Files.writeString(folder.resolve("case.txt"), text, UTF_16);

    assertThat(CaseReader.read(file))
        .usingRecursiveComparison()
        .ignoringFields("name")
        .isEqualTo(CaseReader.read(MATPOWER));
  }

  @Test
  void appliesStatementsThatConvertUnits() throws IOException {
    GridCase grid =
        withEnding(
            """
            [PQ, PV, REF, NONE, BUS_I, BUS_TYPE, PD, QD] = idx_bus;
            scale = -2^2 / -sqrt(mpc.bus(2, PD) * 5);
            mpc.bus(:, [PD QD]) = mpc.bus(:, [PD, QD]) * scale;
            mpc.branch(1, 6) = Inf; mpc.dcline = [10 20 1];
            """);

    assertThat(grid.buses()).extracting(Bus::loadMw).containsExactly(0.0, 8.0, 48.0, 10.0, 0.0);
    assertThat(grid.branches().get(0).rateAMva()).isZero();
    assertThat(grid.warnings()).singleElement().asString().contains("DC lines are ignored");
  }

  @Test
  void anIsolatedBusTakesItsBranchesAndLoadWithIt() throws IOException {
    DcState state = new DcState(Network.of(withEnding("mpc.bus(4, 2) = 4;")));

    assertThat(state.servedMw()).isEqualTo(142);
    assertThat(state.network().inService(5)).isFalse();
    assertThat(state.network().warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "mpc = scale_load(2, mpc); | line 24: cannot evaluate 'scale_load'",
        "for i = 1:3 | cannot evaluate 'i' in \"for i = 1:3\"",
        "mpc.bus = mpc.bus'; | cannot evaluate '''",
        "mpc.bus = mpc.bus * mpc.bus; | cannot evaluate",
        "mpc.bus(9, 1) = 1; | an index lies outside",
        "mpc.gen = [1 2; 3]; | this row has 1 values",
        "mpc.gen = [10 1 2]; | mpc.gen has 3 columns",
        "mpc.gen = []; | mpc.gen is missing or empty",
        "mpc.gen(:, 8) = 0; | no generator is in service",
        "mpc.gencost = [1 2 | cut off",
        "mpc.baseMVA = 0; | baseMVA",
        "mpc.branch(3, 2) = 99; | branch 3 is connected to bus 99",
        "mpc.branch(3, 2) = 10; | branch 3 joins bus 10 to itself",
        "mpc.branch(3, 6) = -1; | row 3 of mpc.branch, rateA",
        "mpc.bus(2, 1) = 10; | bus 10 is listed twice",
        "mpc.bus(2, 3) = 0 / 0; | row 2 of mpc.bus, Pd (column 3) is NaN"
      })
  void refusesByName(String ending, String message) {
    assertThatThrownBy(() -> Network.of(withEnding(ending)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("case.m")
        .hasMessageContaining(message);
  }

  @Test
  void refusesAFileThatIsCutOffAnywhere() throws IOException {
    for (Path whole : List.of(MATPOWER, RAW)) {
      String text = Files.readString(whole);
      int needed = whole.equals(RAW) ? text.indexOf("0 / END OF SWITCHED") : text.lastIndexOf(']');
      for (int length = 0; length <= needed; length += 7) {
        Path file =
            Files.writeString(folder.resolve(whole.getFileName()), text.substring(0, length));
        assertThatThrownBy(() -> CaseReader.read(file), "cut at %d", length)
            .isInstanceOf(InputException.class);
      }
    }
  }

  @Property(tries = 400, seed = "1")
  void aDamagedFileIsRefusedOrGivesNumbers(
      @ForAll @IntRange(max = 9_999) int place, @ForAll @IntRange(max = 17) int damage)
      throws IOException {
    StringBuilder text = new StringBuilder(Files.readString(MATPOWER));
    text.setCharAt(place % text.length(), "09-.e []();'%=^/\nx".charAt(damage));
    Path file = Files.writeString(Files.createTempFile("damaged", ".m"), text);
    try {
      Network network = Network.of(CaseReader.read(file));
      assertThat(Arrays.stream(new DcState(network).flows())).allMatch(Double::isFinite);
      assertThat(Arrays.stream(new AcState(network).flows())).allMatch(Double::isFinite);
    } catch (InputException e) {
      assertThat(e).hasMessageStartingWith(file.toString());
    } finally {
      Files.delete(file);
    }
  }

  @Test
  void aRawFileGivesWhatTheSameMatpowerCaseGives() {
    GridCase raw = CaseReader.read(RAW);
    GridCase expected = CaseReader.read(MATPOWER);

    assertThat(raw.buses()).extracting(Bus::number).containsExactly(10, 20, 30, 40, 41);
    assertThat(raw.buses().get(0).type()).isEqualTo(Bus.Type.REFERENCE);
    assertThat(ratings(raw)).containsExactly(ratings(expected), within(1e-6));
    assertThat(flows(raw).toArray()).containsExactly(flows(expected).toArray(), within(1e-5));
  }

  @Test
  void cgmesInAZipOrAFolderGivesTheSameFlows() {
    double[] expected = flows(CaseReader.read(MATPOWER)).sorted().toArray();
    for (DataSource target :
        List.of(
            new DirectoryDataSource(folder, "case"), new ZipArchiveDataSource(folder, "case"))) {
      new CgmesExport()
          .export(
              new PsseImporter()
                  .importData(
                      new DirectoryDataSource(SAMPLES, "five-bus"),
                      new NetworkFactoryImpl(),
                      new Properties()),
              new Properties(),
              target);
      GridCase grid =
          CaseReader.read(
              target instanceof DirectoryDataSource ? folder : folder.resolve("case.zip"));

      assertThat(flows(grid).sorted().toArray()).containsExactly(expected, within(1e-3));
    }
    assertThatThrownBy(() -> CaseReader.read(folder.resolve("case_EQ.xml")))
        .hasMessageContaining("one profile of a CGMES case");
  }

  @Test
  void refusesWhatIsNoCase() throws IOException {
    Path table = Files.writeString(folder.resolve("log.csv"), "line,time\nA,12:00\n");

    assertThatThrownBy(() -> CaseReader.read(table)).hasMessageContaining("not a grid case");
    assertThatThrownBy(() -> CaseReader.read(folder)).hasMessageContaining("no CGMES profile");
  }

  private static double[] ratings(GridCase grid) {
    return grid.branches().stream().mapToDouble(Branch::rateAMva).toArray();
  }

  private static DoubleStream flows(GridCase grid) {
    AcState ac = new AcState(Network.of(grid));
    DcState dc = new DcState(Network.of(grid));
    return IntStream.range(0, grid.branches().size())
        .boxed()
        .flatMapToDouble(
            b -> DoubleStream.of(dc.flows()[b], ac.fromMw(b), ac.fromMvar(b), ac.toMvar(b)));
  }

  private GridCase withEnding(String statements) throws IOException {
    return CaseReader.read(
        Files.writeString(folder.resolve("case.m"), Files.readString(MATPOWER) + statements));
  }
}
