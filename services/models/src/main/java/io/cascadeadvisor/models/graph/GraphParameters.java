package io.cascadeadvisor.models.graph;

import java.util.List;
import org.ejml.data.DMatrixSparseCSC;

/**
 * An influence graph as its model file holds it.
 *
 * @param cascades how many it was trained on
 * @param nodes one for each line
 */
public record GraphParameters(int cascades, List<Node> nodes) {

  public GraphParameters {
    nodes = List.copyOf(nodes);
    for (Node node : nodes) {
      int previous = -1;
      for (Edge edge : node.edges()) {
        if (edge.child() <= previous || edge.child() >= nodes.size()) {
          throw new IllegalArgumentException("edges must lead to known lines, in ascending order");
        }
        previous = edge.child();
      }
    }
  }

  /**
   * A line as a parent.
   *
   * @param initiated the cascades that have it in generation 0
   * @param seen the generations that have it
   * @param initialRate its mean number of children in generation 0
   * @param laterRate the same in later generations
   */
  public record Node(
      int initiated, int seen, double initialRate, double laterRate, List<Edge> edges) {
    public Node {
      edges = List.copyOf(edges);
      if (!(initialRate >= 0 && laterRate >= 0 && Double.isFinite(initialRate + laterRate))) {
        throw new IllegalArgumentException("rates must be finite and not negative");
      }
    }

    public double rate(int generation) {
      return generation == 0 ? initialRate : laterRate;
    }

    int timesFollowedBy(int line) {
      return edges.stream().filter(edge -> edge.child() == line).mapToInt(Edge::times).sum();
    }
  }

  /**
   * A line that has followed a parent.
   *
   * @param share g[child|parent]
   * @param times how often it was in the generation after the parent's
   */
  public record Edge(int child, double share, int times) {
    public Edge {
      if (!(share > 0 && share <= 1)) {
        throw new IllegalArgumentException("a share must be a positive probability");
      }
    }
  }

  /** H for a generation (equation 14), transposed: column i holds the children of line i. */
  DMatrixSparseCSC influences(int generation) {
    int size = nodes.size();
    DMatrixSparseCSC matrix =
        new DMatrixSparseCSC(size, size, nodes.stream().mapToInt(n -> n.edges().size()).sum());
    for (int parent = 0; parent < size; parent++) {
      double rate = nodes.get(parent).rate(generation);
      if (rate > 0) {
        for (Edge edge : nodes.get(parent).edges()) {
          matrix.nz_rows[matrix.nz_length] = edge.child();
          matrix.nz_values[matrix.nz_length++] = -Math.expm1(-rate * edge.share());
        }
      }
      matrix.col_idx[parent + 1] = matrix.nz_length;
    }
    matrix.indicesSorted = true;
    return matrix;
  }
}
