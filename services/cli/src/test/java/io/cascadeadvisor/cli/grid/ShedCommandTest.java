package io.cascadeadvisor.cli.grid;

import static io.cascadeadvisor.cli.Run.advisor;
import static org.assertj.core.api.Assertions.assertThat;

import io.cascadeadvisor.cli.Run;
import io.cascadeadvisor.core.TownCase;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShedCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"1", "best"})
  void itPrintsThePlanBesideWhatWouldBeLost(String round) throws IOException {
    Run run =
        advisor(
            "grid",
            "shed",
            TownCase.write(folder),
            "--outages=1,4",
            "--margin=0.25",
            "--round",
            round);
    assertThat(run.status()).as(run.err()).isZero();
    // With the spur lost, 80 MW flow on two circuits: within their rating, and over the margin.
    assertThat(run.out().strip())
        .isEqualTo(
            (round.equals("1")
                    ? "{'status':'planned','shedMw':17.0,'loads':[{'bus':2,'mw':17.0}],'yield':0.63,"
                    : "{'status':'not-needed','shedMw':0.0,'loads':[],'yield':0.8,")
                .concat(
                    "'yieldWithoutAction':0.8,'round':1,'lostWithoutActionMw':20.0,'outagesWithoutAction':0}")
                .replace('\'', '"'));
  }

  @Test
  void noPlanIsAnAnswerWithoutAnAmount() throws IOException {
    Run run =
        advisor(
            "grid",
            "shed",
            TownCase.write(folder),
            "--outages=1",
            "--moving-average=0.1",
            "--margin=0.4");
    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("no-plan").doesNotContain("shedMw");
    assertThat(run.err()).contains("No plan exists");
  }

  @ParameterizedTest
  @CsvSource({
    "--round=0, --round",
    "--round=soon, --round",
    "--margin=1, --margin",
    "--margin=NaN, --margin",
    "--outages=9, from 1 to 4"
  })
  void badInputNamesItsCure(String option, String cure) throws IOException {
    Run run = advisor("grid", "shed", TownCase.write(folder), "--outages=1", option);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cure);
  }
}
