package io.cascadeadvisor.grid.sparse;

import java.util.Arrays;

/**
 * A matrix of 2 by 2 blocks on the pattern of an {@link Elimination}, such as a power flow's
 * Jacobian, and its solution. It works on one piece of the graph at a time, given as a run of
 * positions in ascending order. Position k has the unknowns 2k and 2k + 1.
 */
public final class BlockMatrix {
  private final Elimination pattern;

  // Four numbers a block, by rows.
  private final double[] diagonal;
  private final double[] lower;
  private final double[] upper;

  private int[] positions = {};
  private int first;
  private int end;

  public BlockMatrix(Elimination pattern) {
    this.pattern = pattern;
    diagonal = new double[4 * pattern.size];
    lower = new double[4 * pattern.entryCount()];
    upper = new double[4 * pattern.entryCount()];
  }

  /** Starts the matrix of the piece {@code sorted[from]} to {@code sorted[to - 1]}. */
  public void clear(int[] sorted, int from, int to) {
    positions = sorted;
    first = from;
    end = to;
    for (int i = first; i < end; ) {
      int runStart = positions[i];
      int runEnd = runStart;
      for (; i < end && positions[i] == runEnd; i++) {
        runEnd++;
      }
      Arrays.fill(lower, 4 * pattern.start[runStart], 4 * pattern.start[runEnd], 0);
      Arrays.fill(upper, 4 * pattern.start[runStart], 4 * pattern.start[runEnd], 0);
    }
  }

  public void setDiagonal(int position, double a, double b, double c, double d) {
    diagonal[4 * position] = a;
    diagonal[4 * position + 1] = b;
    diagonal[4 * position + 2] = c;
    diagonal[4 * position + 3] = d;
  }

  /** Adds to the block of an entry, on the side of the diagonal where {@code row} is its row. */
  public void add(int entry, int row, double a, double b, double c, double d) {
    double[] side = pattern.row[entry] == row ? lower : upper;
    side[4 * entry] += a;
    side[4 * entry + 1] += b;
    side[4 * entry + 2] += c;
    side[4 * entry + 3] += d;
  }

  /**
   * Replaces a right-hand side with the solution, by block LU in the fixed order, and allocates
   * nothing. It uses up the matrix. The other pieces' parts of {@code x} must be finite.
   *
   * @return false, with {@code x} spoilt, if a diagonal block turns out singular
   */
  public boolean solve(double[] x) {
    for (int i = first; i < end; i++) {
      if (!eliminate(positions[i], x)) {
        return false;
      }
    }
    for (int i = end - 1; i >= first; i--) {
      int k = positions[i];
      double x0 = x[2 * k];
      double x1 = x[2 * k + 1];
      for (int a = pattern.start[k]; a < pattern.start[k + 1]; a++) {
        int j = 2 * pattern.row[a];
        x0 -= upper[4 * a] * x[j] + upper[4 * a + 1] * x[j + 1];
        x1 -= upper[4 * a + 2] * x[j] + upper[4 * a + 3] * x[j + 1];
      }
      x[2 * k] = x0;
      x[2 * k + 1] = x1;
    }
    return true;
  }

  /** As {@link #solve}, with EJML. It returns false only if the matrix itself is singular. */
  public boolean solveWithPivoting(double[] x) {
    PivotingLu lu = new PivotingLu(2 * (end - first));
    double[] local = new double[2 * (end - first)];
    for (int i = 0; i < end - first; i++) {
      int k = positions[first + i];
      System.arraycopy(x, 2 * k, local, 2 * i, 2);
      copy(diagonal, k, lu, i, i);
      for (int a = pattern.start[k]; a < pattern.start[k + 1]; a++) {
        int j = Arrays.binarySearch(positions, first, end, pattern.row[a]) - first;
        if (j >= 0) {
          copy(lower, a, lu, j, i);
          copy(upper, a, lu, i, j);
        }
      }
    }
    if (!lu.factorise()) {
      return false;
    }
    lu.solve(local);
    for (int i = 0; i < end - first; i++) {
      System.arraycopy(local, 2 * i, x, 2 * positions[first + i], 2);
    }
    return true;
  }

  /** Divides row k by its diagonal block, and subtracts it from the rows below. */
  private boolean eliminate(int k, double[] x) {
    double along = diagonal[4 * k] * diagonal[4 * k + 3];
    double across = diagonal[4 * k + 1] * diagonal[4 * k + 2];
    if (!(Math.abs(along - across) > 1e-10 * (Math.abs(along) + Math.abs(across)))) {
      return false;
    }
    double scale = 1 / (along - across);
    double i0 = diagonal[4 * k + 3] * scale;
    double i1 = -diagonal[4 * k + 1] * scale;
    double i2 = -diagonal[4 * k + 2] * scale;
    double i3 = diagonal[4 * k] * scale;
    double x0 = i0 * x[2 * k] + i1 * x[2 * k + 1];
    double x1 = i2 * x[2 * k] + i3 * x[2 * k + 1];
    x[2 * k] = x0;
    x[2 * k + 1] = x1;
    int from = pattern.start[k];
    int to = pattern.start[k + 1];
    for (int at = 4 * from; at < 4 * to; at += 4) {
      double u0 = upper[at];
      double u1 = upper[at + 1];
      upper[at] = i0 * u0 + i1 * upper[at + 2];
      upper[at + 1] = i0 * u1 + i1 * upper[at + 3];
      upper[at + 2] = i2 * u0 + i3 * upper[at + 2];
      upper[at + 3] = i2 * u1 + i3 * upper[at + 3];
    }
    int next = pattern.firstTarget[k];
    for (int a = from; a < to; a++) {
      int row = pattern.row[a];
      x[2 * row] -= lower[4 * a] * x0 + lower[4 * a + 1] * x1;
      x[2 * row + 1] -= lower[4 * a + 2] * x0 + lower[4 * a + 3] * x1;
      subtractProduct(diagonal, 4 * row, 4 * a, 4 * a);
      for (int b = a + 1; b < to; b++) {
        int target = 4 * pattern.target[next++];
        subtractProduct(lower, target, 4 * b, 4 * a);
        subtractProduct(upper, target, 4 * a, 4 * b);
      }
    }
    return true;
  }

  private void subtractProduct(double[] into, int at, int inLower, int inUpper) {
    double l0 = lower[inLower];
    double l1 = lower[inLower + 1];
    double l2 = lower[inLower + 2];
    double l3 = lower[inLower + 3];
    double u0 = upper[inUpper];
    double u1 = upper[inUpper + 1];
    double u2 = upper[inUpper + 2];
    double u3 = upper[inUpper + 3];
    into[at] -= l0 * u0 + l1 * u2;
    into[at + 1] -= l0 * u1 + l1 * u3;
    into[at + 2] -= l2 * u0 + l3 * u2;
    into[at + 3] -= l2 * u1 + l3 * u3;
  }

  private static void copy(double[] blocks, int block, PivotingLu lu, int row, int column) {
    for (int cell = 0; cell < 4; cell++) {
      lu.add(2 * row + cell / 2, 2 * column + cell % 2, blocks[4 * block + cell]);
    }
  }
}
