package io.cascadeadvisor.models.graph;

import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;

/** What advice needs of N = (I - H)^-1, which is dense and so is never formed for every line. */
interface Inverse {

  /** Empty where the spectral radius of H is 1 or more, so that the powers of H have no sum. */
  static Optional<Inverse> of(DMatrixSparseCSC influences) {
    int[] relays = FactoredInverse.relays(influences);
    return relays.length <= FactoredInverse.MAX_RELAYS
        ? FactoredInverse.of(influences, relays)
        : SummedInverse.of(influences);
  }

  /** N 1. The caller must not change it. */
  double[] rowSums();

  /** p N, in a new array. */
  double[] times(double[] row);

  double diagonal(int line);
}
