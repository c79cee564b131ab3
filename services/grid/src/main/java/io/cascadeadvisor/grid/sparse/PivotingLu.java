package io.cascadeadvisor.grid.sparse;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/**
 * EJML's sparse LU with partial pivoting, for one matrix. EJML has no fill-reducing order, so
 * number the unknowns by an {@link Elimination}.
 */
public final class PivotingLu {
  private final int size;
  private final Map<Long, Double> byColumn = new TreeMap<>();
  private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver =
      LinearSolverFactory_DSCC.lu(FillReducing.NONE);

  public PivotingLu(int size) {
    this.size = size;
  }

  public void add(int row, int column, double value) {
    if (value != 0) {
      byColumn.merge((long) column * size + row, value, Double::sum);
    }
  }

  /** Returns false if the matrix is singular. */
  public boolean factorise() {
    DMatrixSparseCSC matrix = new DMatrixSparseCSC(size, size, byColumn.size());
    byColumn.forEach(
        (place, value) -> {
          matrix.nz_rows[matrix.nz_length] = (int) (place % size);
          matrix.nz_values[matrix.nz_length++] = value;
          matrix.col_idx[(int) (place / size) + 1]++;
        });
    Arrays.parallelPrefix(matrix.col_idx, Integer::sum);
    return solver.setA(matrix);
  }

  /** Replaces a right-hand side with the solution. */
  public void solve(double[] x) {
    DMatrixRMaj solution = new DMatrixRMaj(size, 1);
    solver.solve(DMatrixRMaj.wrap(size, 1, x), solution);
    System.arraycopy(solution.data, 0, x, 0, size);
  }
}
