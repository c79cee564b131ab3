package io.cascadeadvisor.harness.sample;

import static org.assertj.core.api.Assertions.assertThat;

import io.cascadeadvisor.harness.Schemas;
import org.junit.jupiter.api.Test;

class SampleGeneratorTest {
  @Test
  void itReproducesTheBundledFiles() {
    assertThat(SampleGenerator.files())
        .hasSize(4)
        .allSatisfy(
            (name, text) ->
                assertThat(Schemas.ROOT.resolve(SampleGenerator.FOLDER).resolve(name))
                    .hasContent(text));
  }
}
