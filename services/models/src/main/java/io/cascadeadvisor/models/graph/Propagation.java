package io.cascadeadvisor.models.graph;

import java.util.List;
import org.ejml.data.DMatrixSparseCSC;

/** Carries the next generation's outages through all later ones, under H for generations 1+. */
interface Propagation {

  /** To the end of the cascade where outages die out, and to a finite horizon where they don't. */
  static Propagation of(DMatrixSparseCSC influences) {
    return Inverse.of(influences)
        .<Propagation>map(WholeCascade::new)
        .orElseGet(() -> new FiniteHorizon(influences, FiniteHorizon.GENERATIONS));
  }

  /** What follows from each line's chance of being in the next generation. */
  Spread spread(double[] next);

  List<String> caveats();

  /** The outages to come, and what protecting one line would save of them. */
  interface Spread {
    double expectedOutages();

    /** For every line, a cheap upper bound on {@link #avoided}. */
    double[] avoidedAtMost();

    double avoided(int line);
  }
}
