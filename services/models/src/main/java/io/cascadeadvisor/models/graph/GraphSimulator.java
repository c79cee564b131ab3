package io.cascadeadvisor.models.graph;

import io.cascadeadvisor.core.CascadeRow;
import io.cascadeadvisor.models.Lines;
import io.cascadeadvisor.models.graph.GraphParameters.Edge;
import io.cascadeadvisor.models.graph.GraphParameters.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Draws cascades from an influence graph (Hines, Dobson and Rezaei 2017, section III). As in the
 * paper, a line fails once at most, so every cascade ends. Not safe for use from several threads.
 *
 * <p>Drawing a Poisson number of children and then each child from g is the same as drawing every
 * line j independently with the chance h[i][j] of equation 14, which is what this does.
 */
public final class GraphSimulator {
  private final Lines lines;
  private final GraphParameters graph;
  private final SplittableRandom random;

  /** Running totals of the cascades that each line initiates. */
  private final long[] initiated;

  GraphSimulator(Lines lines, GraphParameters graph, long seed) {
    this.lines = lines;
    this.graph = graph;
    this.random = new SplittableRandom(seed);
    this.initiated = graph.nodes().stream().mapToLong(Node::initiated).toArray();
    Arrays.parallelPrefix(initiated, Long::sum);
  }

  /** A cascade from one line, drawn in proportion to the cascades that it initiated in training. */
  public CascadeRow sample() {
    long draw = random.nextLong(initiated[initiated.length - 1]);
    int line = 0;
    while (initiated[line] <= draw) {
      line++;
    }
    return from(List.of(lines.name(line)));
  }

  /** A cascade from the given initial outages. Unknown lines among them have no children. */
  public CascadeRow from(List<String> initial) {
    List<List<String>> generations = new ArrayList<>(List.of(initial));
    int[] parents = lines.indicesOf(initial);
    BitSet failed = new BitSet();
    Arrays.stream(parents).forEach(failed::set);
    while (true) {
      BitSet children = new BitSet();
      for (int parent : parents) {
        Node node = graph.nodes().get(parent);
        double rate = node.rate(generations.size() - 1);
        for (Edge edge : node.edges()) {
          if (!failed.get(edge.child())
              && random.nextDouble() < -Math.expm1(-rate * edge.share())) {
            children.set(edge.child());
          }
        }
      }
      if (children.isEmpty()) {
        return CascadeRow.of(generations);
      }
      failed.or(children);
      parents = children.stream().toArray();
      generations.add(Arrays.stream(parents).mapToObj(lines::name).toList());
    }
  }
}
