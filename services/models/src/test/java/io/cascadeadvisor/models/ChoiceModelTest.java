package io.cascadeadvisor.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ChoiceModelTest {
  @Test
  void aLoneInterceptIsTheLogOdds() {
    ChoiceModel model = new ChoiceModel();
    model.addBinary(new float[] {1}, 300, 100);
    assertThat(model.fit(new double[] {-20}, new double[] {1e3})[0])
        .isCloseTo(Math.log(3), within(1e-4));
  }

  @Test
  void anAlternativeCanStandForMany() {
    ChoiceModel model = new ChoiceModel();
    model.add(new float[][] {{1}, {0}}, new double[] {500, 500}, new double[] {1, 8});
    assertThat(model.fit(new double[1], new double[] {1e3})[0])
        .isCloseTo(Math.log(8), within(1e-4));
  }

  @Test
  void withoutDataTheWeightsAreThePrior() {
    assertThat(new ChoiceModel().fit(new double[] {2, -1}, new double[] {1, 1}))
        .containsExactly(2, -1);
  }
}
