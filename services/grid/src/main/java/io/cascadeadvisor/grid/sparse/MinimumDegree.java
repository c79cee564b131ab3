package io.cascadeadvisor.grid.sparse;

import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Orders a graph's nodes so that eliminating them adds few edges: always the one with the fewest
 * neighbours next (scheme 2 of Tinney and Walker 1967).
 */
final class MinimumDegree {
  /** The nodes, first eliminated first. */
  final int[] order;

  /** For each node, the neighbours that it had when it was eliminated. */
  final int[][] neighbours;

  MinimumDegree(int size, int[] from, int[] to, long maxPairs) {
    order = new int[size];
    neighbours = adjacency(size, from, to);
    boolean[] done = new boolean[size];
    PriorityQueue<Long> queue = new PriorityQueue<>();
    for (int node = 0; node < size; node++) {
      queue.add(key(node));
    }
    long pairs = 0;
    for (int count = 0; count < size; ) {
      long key = queue.remove();
      int node = (int) key;
      if (done[node] || key != key(node)) {
        continue;
      }
      done[node] = true;
      order[count++] = node;
      int[] clique = neighbours[node];
      pairs += (long) clique.length * (clique.length - 1) / 2;
      if (pairs > maxPairs) {
        throw new Elimination.TooDenseException();
      }
      for (int other : clique) {
        neighbours[other] = union(neighbours[other], clique, node, other);
        queue.add(key(other));
      }
    }
  }

  private long key(int node) {
    return (long) neighbours[node].length << 32 | node;
  }

  private static int[][] adjacency(int size, int[] from, int[] to) {
    int[] degree = new int[size];
    int[] edges = IntStream.range(0, from.length).filter(e -> from[e] != to[e]).toArray();
    for (int edge : edges) {
      degree[from[edge]]++;
      degree[to[edge]]++;
    }
    int[][] lists = new int[size][];
    Arrays.setAll(lists, node -> new int[degree[node]]);
    for (int edge : edges) {
      lists[from[edge]][--degree[from[edge]]] = to[edge];
      lists[to[edge]][--degree[to[edge]]] = from[edge];
    }
    for (int node = 0; node < size; node++) {
      Arrays.sort(lists[node]);
      lists[node] = union(lists[node], new int[0], node, node);
    }
    return lists;
  }

  /** Merges two sorted lists, without repeats and without two given nodes. */
  private static int[] union(int[] a, int[] b, int except, int exceptToo) {
    int[] merged = new int[a.length + b.length];
    int count = 0;
    for (int i = 0, j = 0; i < a.length || j < b.length; ) {
      int next = j == b.length || (i < a.length && a[i] < b[j]) ? a[i++] : b[j++];
      if (next != except && next != exceptToo && (count == 0 || merged[count - 1] != next)) {
        merged[count++] = next;
      }
    }
    return Arrays.copyOf(merged, count);
  }
}
