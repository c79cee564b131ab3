package io.cascadeadvisor.grid.sparse;

import java.util.Arrays;
import java.util.Comparator;

/**
 * The symbolic factorisation of a graph: an order for its nodes, and the place of every entry that
 * the factors can hold. Taking edges away only turns entries to zero, so one of these serves every
 * state of a grid. Immutable.
 *
 * <p>The factors refer to a node by its {@link #position}, and to a pair of nodes by its {@link
 * #entry} in the lower triangle, which is stored by columns.
 */
public final class Elimination {
  /** Bounds the work of one factorisation. A real grid of 10,000 buses needs a 200th of it. */
  private static final long MAX_PAIRS = 60_000_000;

  final int size;
  final int[] start;
  final int[] row;
  final int[] column;

  /** For each column, and each pair a &lt; b of its entries: the entry that joins their rows. */
  final int[] target;

  final int[] firstTarget;

  private final int[] order;
  private final int[] position;

  /** The graph is too densely meshed to factorise. */
  public static final class TooDenseException extends RuntimeException {}

  /** Orders the graph with these edges. It may have parallel edges; loops are ignored. */
  public Elimination(int size, int[] from, int[] to) {
    MinimumDegree ordering = new MinimumDegree(size, from, to, MAX_PAIRS);
    this.size = size;
    order = byHeight(ordering);
    position = new int[size];
    start = new int[size + 1];
    firstTarget = new int[size + 1];
    for (int k = 0; k < size; k++) {
      int count = ordering.neighbours[order[k]].length;
      position[order[k]] = k;
      start[k + 1] = start[k] + count;
      firstTarget[k + 1] = firstTarget[k] + count * (count - 1) / 2;
    }
    row = new int[start[size]];
    column = new int[start[size]];
    for (int k = 0; k < size; k++) {
      int next = start[k];
      for (int node : ordering.neighbours[order[k]]) {
        column[next] = k;
        row[next++] = position[node];
      }
      Arrays.sort(row, start[k], next);
    }
    target = new int[firstTarget[size]];
    for (int a = 0, next = 0; a < row.length; a++) {
      for (int b = a + 1; b < start[column[a] + 1]; b++) {
        target[next++] = entry(row[a], row[b]);
      }
    }
  }

  /**
   * An order with the same fill, which a processor runs through faster. Nodes of one height in the
   * elimination tree do not wait for each other, and those of one degree take the same branches.
   */
  private static int[] byHeight(MinimumDegree ordering) {
    int[] height = new int[ordering.order.length];
    for (int node : ordering.order) {
      for (int later : ordering.neighbours[node]) {
        height[later] = Math.max(height[later], height[node] + 1);
      }
    }
    return Arrays.stream(ordering.order)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingInt(node -> height[node])
                .thenComparingInt(node -> ordering.neighbours[node].length))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** When a node is eliminated, from 0. */
  public int position(int node) {
    return position[node];
  }

  /** The inverse of {@link #position}. */
  public int node(int position) {
    return order[position];
  }

  /** The entry that joins two positions whose nodes share an edge. */
  public int entry(int one, int other) {
    int first = Math.min(one, other);
    return Arrays.binarySearch(row, start[first], start[first + 1], Math.max(one, other));
  }

  public int entryCount() {
    return row.length;
  }
}
