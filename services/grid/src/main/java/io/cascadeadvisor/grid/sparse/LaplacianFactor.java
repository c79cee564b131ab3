package io.cascadeadvisor.grid.sparse;

import java.util.Arrays;

/**
 * The L D Lᵀ factors of a weighted graph's Laplacian, such as a grid's susceptance matrix. Weights
 * may be negative, and the graph may be in pieces. Nothing is allocated after construction.
 */
public final class LaplacianFactor {
  /*
   * Eliminating a node is a star-mesh transform: its pivot is the sum of its edges' weights, and
   * each pair of its neighbours gains an edge. Taking the pivot as that sum, and not by subtraction
   * from a stored diagonal, avoids cancellation (Grassmann, Taksar and Heyman 1985). It also leaves
   * the last node of each piece with no edge at all, exactly. That node is held at zero, so pieces
   * need no treatment of their own.
   *
   * The order is fixed, so negative weights can give a pivot near zero in a matrix that is not
   * singular. Both methods that change the factors report that, and the caller falls back.
   */

  /** A pivot that keeps less than this share of what it was summed from has too few digits left. */
  private static final double LEAST_PIVOT = 1e-5;

  private final Elimination pattern;

  /** The entries of L below the diagonal, negated. */
  private final double[] share;

  /** The inverse of D, with zero for a node that is held. */
  private final double[] inversePivot;

  private final double[] work;

  public LaplacianFactor(Elimination pattern) {
    this.pattern = pattern;
    share = new double[pattern.entryCount()];
    inversePivot = new double[pattern.size];
    work = new double[pattern.size];
  }

  public void copyFrom(LaplacianFactor other) {
    System.arraycopy(other.share, 0, share, 0, share.length);
    System.arraycopy(other.inversePivot, 0, inversePivot, 0, inversePivot.length);
  }

  /** Starts a new matrix, with no edges. */
  public void clear() {
    Arrays.fill(share, 0);
  }

  /** Adds an edge's weight, between {@link #clear} and {@link #factorise}. */
  public void add(int entry, double weight) {
    share[entry] += weight;
  }

  /** Returns false, and leaves no usable factors, if the fixed order gives a poor pivot. */
  public boolean factorise(int pieces) {
    int[] start = pattern.start;
    int held = 0;
    for (int k = 0; k < pattern.size; k++) {
      int count = start[k + 1] - start[k];
      boolean small = count >= 1 && count <= 3;
      boolean sound = small ? eliminateSmall(k, count) : eliminate(k);
      if (!sound) {
        return false;
      }
      held += inversePivot[k] == 0 ? 1 : 0;
    }
    return held == pieces;
  }

  private boolean eliminate(int k) {
    int[] target = pattern.target;
    double[] weight = share;
    int end = pattern.start[k + 1];
    double pivot = 0;
    double magnitude = 0;
    for (int a = pattern.start[k]; a < end; a++) {
      pivot += weight[a];
      magnitude += Math.abs(weight[a]);
    }
    double inverse = invert(k, pivot);
    int next = pattern.firstTarget[k];
    for (int a = pattern.start[k]; a < end; a++) {
      double part = weight[a] * inverse;
      weight[a] = part;
      for (int b = a + 1; b < end; b++) {
        weight[target[next++]] += part * weight[b];
      }
    }
    return isSound(pivot, magnitude);
  }

  /** The same without loops, for the one to three neighbours that most of a grid's nodes have. */
  private boolean eliminateSmall(int k, int count) {
    int[] target = pattern.target;
    double[] weight = share;
    int first = pattern.start[k];
    int next = pattern.firstTarget[k];
    double u = weight[first];
    double v = count > 1 ? weight[first + 1] : 0;
    double w = count > 2 ? weight[first + 2] : 0;
    double inverse = invert(k, u + v + w);
    weight[first] = u * inverse;
    if (count > 1) {
      weight[first + 1] = v * inverse;
      weight[target[next]] += u * inverse * v;
    }
    if (count > 2) {
      weight[first + 2] = w * inverse;
      weight[target[next + 1]] += u * inverse * w;
      weight[target[next + 2]] += v * inverse * w;
    }
    return isSound(u + v + w, Math.abs(u) + Math.abs(v) + Math.abs(w));
  }

  private double invert(int k, double pivot) {
    inversePivot[k] = pivot == 0 ? 0 : 1 / pivot;
    return inversePivot[k];
  }

  /** A node with no edge left is held, which is sound too. */
  private static boolean isSound(double pivot, double magnitude) {
    return Math.abs(pivot) >= LEAST_PIVOT * magnitude;
  }

  /**
   * Takes out an edge whose loss splits nothing, by a rank-one update along one path of the
   * elimination tree (method C1 of Gill, Golub, Murray and Saunders 1974).
   *
   * @return false, leaving no usable factors, if the update would lose too many digits
   */
  public boolean remove(int entry, double weight) {
    int[] start = pattern.start;
    int[] row = pattern.row;
    work[pattern.column[entry]] = 1;
    work[row[entry]] = -1;
    double scale = -weight;
    for (int k = pattern.column[entry]; ; k = row[start[k]]) {
      double lead = work[k];
      work[k] = 0;
      if (lead != 0 && inversePivot[k] != 0) {
        double kept = 1 + scale * lead * lead * inversePivot[k];
        if (!(Math.abs(kept) > LEAST_PIVOT)) {
          Arrays.fill(work, 0);
          return false;
        }
        inversePivot[k] /= kept;
        double gain = scale * lead * inversePivot[k];
        scale /= kept;
        for (int a = start[k]; a < start[k + 1]; a++) {
          work[row[a]] += lead * share[a];
          share[a] -= gain * work[row[a]];
        }
      }
      if (start[k] == start[k + 1]) {
        return true;
      }
    }
  }

  /**
   * Replaces a right-hand side, by position, with a solution. It must sum to zero in each piece.
   */
  public void solve(double[] x) {
    // Most columns hold one or two entries, so one flat loop is faster than a loop for each.
    int[] row = pattern.row;
    int[] column = pattern.column;
    for (int a = 0; a < share.length; a++) {
      x[row[a]] += share[a] * x[column[a]];
    }
    for (int k = 0; k < inversePivot.length; k++) {
      x[k] *= inversePivot[k];
    }
    for (int a = share.length - 1; a >= 0; a--) {
      x[column[a]] += share[a] * x[row[a]];
    }
  }
}
