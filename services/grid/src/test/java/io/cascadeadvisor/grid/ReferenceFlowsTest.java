package io.cascadeadvisor.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cascadeadvisor.core.SharedData;
import io.cascadeadvisor.grid.ac.AcState;
import io.cascadeadvisor.grid.cases.CaseReader;
import io.cascadeadvisor.grid.dc.DcState;
import io.cascadeadvisor.grid.network.Network;
import io.cascadeadvisor.grid.sparse.Factorisation;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Flows beside those of MATPOWER 8.1. */
class ReferenceFlowsTest {
  private static final double TOLERANCE_MW = 0.001;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "case33bw",
        "case39",
        "case_RTS_GMLC",
        "case118",
        "case300",
        "case1354pegase",
        "case2383wp",
        "case3375wp",
        "case9241pegase"
      })
  void matchesMatpower(String name) throws IOException {
    Network network = Network.of(CaseReader.read(SharedData.file("grids/" + name + ".m")));
    for (Factorisation method : Factorisation.values()) {
      DcState dc = new DcState(network, method);
      assertColumns(name + ".dc.csv", network, branch -> dc.flows()[branch]);
      AcState ac = new AcState(network, false, method);
      assertColumns(name + ".ac.csv", network, ac::fromMw, ac::fromMvar, ac::toMw, ac::toMvar);
    }
  }

  @Test
  void movesTheSlackFromABusWithoutAGenerator() throws IOException {
    Network network = Network.of(CaseReader.read(SharedData.file("grids/pglib_opf_case500_goc.m")));
    DcState dc = new DcState(network);

    assertColumns("pglib_opf_case500_goc.dc.csv", network, branch -> dc.flows()[branch]);
    assertThat(network.warnings()).singleElement().asString().contains("bus 272 is made the slack");
  }

  private static void assertColumns(String file, Network network, IntToDoubleFunction... columns)
      throws IOException {
    List<String[]> rows =
        Files.readAllLines(SharedData.file("reference/" + file)).stream()
            .skip(1)
            .map(row -> row.split(",", -1))
            .toList();
    for (int i = 0; i < columns.length; i++) {
      int column = 3 + i;
      double[] expected = rows.stream().mapToDouble(r -> Double.parseDouble(r[column])).toArray();
      assertThat(IntStream.range(0, network.branchCount()).mapToDouble(columns[i]).toArray())
          .as(file)
          .containsExactly(expected, within(TOLERANCE_MW));
    }
  }
}
