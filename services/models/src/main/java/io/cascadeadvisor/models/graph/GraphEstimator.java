package io.cascadeadvisor.models.graph;

import io.cascadeadvisor.core.CascadeRow;
import io.cascadeadvisor.models.Lines;
import io.cascadeadvisor.models.Training;
import io.cascadeadvisor.models.graph.GraphParameters.Edge;
import io.cascadeadvisor.models.graph.GraphParameters.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Counts an influence graph out of cascades (Hines, Dobson and Rezaei 2017, equations 4, 5 and 8).
 *
 * <p>A generation is the set of its distinct lines, and the last one's lines are parents without
 * children. Pairs are counted one parent at a time, so that no table of all pairs is needed.
 */
final class GraphEstimator {
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and there are millions.
  private record Transition(boolean initial, int parents, int[] children) {}

  private final double[] weights;
  private final int[] times;
  private final int[] touched;

  private GraphEstimator(int lines) {
    weights = new double[lines];
    times = new int[lines];
    touched = new int[lines];
  }

  static GraphParameters estimate(Training training) {
    Lines lines = training.lines();
    List<List<Transition>> byParent =
        Stream.<List<Transition>>generate(ArrayList::new).limit(lines.size()).toList();
    for (CascadeRow row : training.rows()) {
      int[] children = {};
      for (int generation = row.generations().size() - 1; generation >= 0; generation--) {
        int[] parents = lines.indicesOf(row.generations().get(generation));
        Transition transition = new Transition(generation == 0, parents.length, children);
        for (int parent : parents) {
          byParent.get(parent).add(transition);
        }
        children = parents;
      }
    }
    GraphEstimator estimator = new GraphEstimator(lines.size());
    return new GraphParameters(
        training.rows().size(), byParent.stream().map(estimator::node).toList());
  }

  private Node node(List<Transition> transitions) {
    int initiated = 0;
    double initialChildren = 0;
    double laterChildren = 0;
    int distinct = 0;
    for (Transition transition : transitions) {
      double effective = (double) transition.children().length / transition.parents();
      if (transition.initial()) {
        initiated++;
        initialChildren += effective;
      } else {
        laterChildren += effective;
      }
      for (int child : transition.children()) {
        if (times[child]++ == 0) {
          touched[distinct++] = child;
        }
        weights[child] += 1.0 / transition.parents();
      }
    }
    return new Node(
        initiated,
        transitions.size(),
        initialChildren / Math.max(1, initiated),
        laterChildren / Math.max(1, transitions.size() - initiated),
        drainEdges(distinct, initialChildren + laterChildren));
  }

  private List<Edge> drainEdges(int distinct, double totalWeight) {
    Arrays.sort(touched, 0, distinct);
    List<Edge> edges = new ArrayList<>(distinct);
    for (int at = 0; at < distinct; at++) {
      int child = touched[at];
      edges.add(new Edge(child, Math.min(1, weights[child] / totalWeight), times[child]));
      weights[child] = 0;
      times[child] = 0;
    }
    return edges;
  }
}
