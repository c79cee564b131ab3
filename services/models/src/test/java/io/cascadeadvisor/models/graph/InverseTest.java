package io.cascadeadvisor.models.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.ops.DConvertMatrixStruct;

class InverseTest {
  @Property(seed = "19", tries = 60)
  void bothWaysAgreeWithADenseInverseAndOnWhetherOutagesDieOut(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = 12;
    DMatrixRMaj h = new DMatrixRMaj(size, size);
    // Every line that has children has this many in all, and so no chain can grow faster.
    boolean diesOut = random.nextBoolean();
    for (int parent = 0; parent < (diesOut ? size - 3 : size); parent++) {
      for (int child = 0; child < 3; child++) {
        h.add(parent, random.nextInt(size), diesOut ? 0.3 : 0.4);
      }
    }
    DMatrixSparseCSC influences =
        DConvertMatrixStruct.convert(CommonOps_DDRM.transpose(h, null), (DMatrixSparseCSC) null, 0);
    DMatrixRMaj n = CommonOps_DDRM.subtract(CommonOps_DDRM.identity(size), h, null);
    CommonOps_DDRM.invert(n);

    for (Optional<Inverse> found :
        List.of(
            FactoredInverse.of(influences, FactoredInverse.relays(influences)),
            SummedInverse.of(influences))) {
      assertThat(found.isPresent()).isEqualTo(diesOut);
      found.ifPresent(
          inverse -> {
            double[] first = new double[size];
            first[0] = 1;
            assertThat(inverse.times(first))
                .containsExactly(Arrays.copyOf(n.data, size), within(1e-5));
            assertThat(inverse.rowSums())
                .containsExactly(CommonOps_DDRM.sumRows(n, null).data, within(1e-5));
            assertThat(inverse.diagonal(1)).isCloseTo(n.get(1, 1), within(1e-5));
          });
    }
  }
}
