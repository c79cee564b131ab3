package io.cascadeadvisor.logs.lines;

import static java.util.stream.Collectors.joining;

import io.cascadeadvisor.core.Line;
import io.cascadeadvisor.core.LineName;
import io.cascadeadvisor.logs.table.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds names that may be spellings of one bus or one line. It only suggests; the user decides. */
public final class LookAlikes {
  /** Shorter names differ by a letter too often for that to mean anything. */
  private static final int MIN_LETTERS_FOR_A_SLIP = 8;

  private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]+");

  private LookAlikes() {}

  /** Pairs of names, such as {@code 'Bellingham PSE' and 'PSE Bellingham'}: buses, then lines. */
  public static List<String> among(List<Line> lines) {
    Set<String> pairs = new LinkedHashSet<>();
    Map<String, String> buses = new HashMap<>();
    lines.stream()
        .flatMap(line -> line.buses().stream())
        .distinct()
        .sorted()
        .forEach(bus -> busKeys(bus).forEach(key -> meet(buses, key, bus, pairs)));
    Map<String, String> routes = new HashMap<>();
    for (Line line : lines) {
      LineName parsed = LineName.parse(line.name());
      String key =
          parsed.buses().size() < 2
              ? Text.fold(line.name()).replaceAll("(?<!\\d)[-_. ]+|[-_. ]+(?!\\d)", "")
              : parsed.buses().stream().map(Text::fold).sorted().toList()
                  + " "
                  + parsed.circuit()
                  + " "
                  + parsed.kv();
      meet(routes, key, line.name(), pairs);
    }
    return List.copyOf(pairs);
  }

  /** The name without punctuation, with its words sorted, and with any one inner letter dropped. */
  private static List<String> busKeys(String bus) {
    String letters = Text.key(bus);
    List<String> keys = new ArrayList<>(List.of(letters));
    keys.add(
        BETWEEN_WORDS.splitAsStream(Text.fold(bus)).sorted().collect(joining(" ", "words ", "")));
    for (int i = 1; letters.length() >= MIN_LETTERS_FOR_A_SLIP && i < letters.length() - 1; i++) {
      if (Character.isLetter(letters.charAt(i))) {
        keys.add(letters.substring(0, i) + letters.substring(i + 1));
      }
    }
    return keys;
  }

  private static void meet(Map<String, String> seen, String key, String name, Set<String> pairs) {
    String other = seen.putIfAbsent(key, name);
    if (other != null && !other.equals(name)) {
      pairs.add(Text.quote(other) + " and " + Text.quote(name));
    }
  }
}
