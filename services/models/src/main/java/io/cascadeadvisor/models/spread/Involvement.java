package io.cascadeadvisor.models.spread;

import io.cascadeadvisor.core.CascadeRow;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The lines most often in a first generation, and most often in a later one (section VI).
 *
 * @param inBoth how many lines the two lists share
 */
public record Involvement(List<Involved> initial, List<Involved> dependent, int inBoth) {
  private static final int LISTED = 20;

  /** A line, and its outages of one kind. */
  public record Involved(String line, int outages) {}

  static Involvement of(List<CascadeRow> rows) {
    List<Involved> initial = most(rows.stream().map(row -> row.generations().get(0)));
    List<Involved> dependent =
        most(rows.stream().flatMap(row -> row.generations().stream().skip(1)));
    List<String> names = initial.stream().map(Involved::line).toList();
    return new Involvement(
        initial,
        dependent,
        (int) dependent.stream().map(Involved::line).filter(names::contains).count());
  }

  private static List<Involved> most(Stream<List<String>> generations) {
    Map<String, Integer> counts = new TreeMap<>();
    generations.flatMap(List::stream).forEach(line -> counts.merge(line, 1, Integer::sum));
    return counts.entrySet().stream()
        .map(count -> new Involved(count.getKey(), count.getValue()))
        .sorted(Comparator.comparingInt(Involved::outages).reversed())
        .limit(LISTED)
        .toList();
  }
}
