package io.cascadeadvisor.logs.lines;

import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.core.InputFile;
import io.cascadeadvisor.core.LineName;
import io.cascadeadvisor.logs.table.Row;
import io.cascadeadvisor.logs.table.Tables;
import io.cascadeadvisor.logs.table.Text;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The user's list of other spellings of buses and lines. Letter case never matters. */
public final class Aliases {
  private static final Set<String> HEADINGS =
      Set.of("alias", "from", "old", "oldname", "spelling", "variant");

  private final Map<String, String> names = new HashMap<>();
  private final Map<String, String> unused = new LinkedHashMap<>();
  private boolean nameFirst;

  private Aliases() {}

  public static Aliases none() {
    return new Aliases();
  }

  /**
   * Reads a table of two columns: a spelling, and the name to use in its place. A header may give
   * them the other way round.
   */
  public static Aliases read(InputFile file) {
    Aliases aliases = new Aliases();
    Tables.read(file, aliases::add);
    if (aliases.names.isEmpty()) {
      throw file.fault(
          "it holds no aliases. Give each row two cells: a spelling, and the name to use.");
    }
    for (String alias : aliases.unused.values()) {
      String name = alias;
      for (int steps = 0; !aliases.next(name).equals(name); steps++) {
        if (steps > aliases.names.size()) {
          throw file.fault(
              "the aliases of %s lead in a circle. Remove one of them."
                  .formatted(Text.quote(alias)));
        }
        name = aliases.next(name);
      }
    }
    return aliases;
  }

  /** The name to use, following one alias to the next. */
  String resolve(String spelling) {
    unused.remove(Text.fold(spelling));
    String next = next(spelling);
    return next.equals(spelling) ? spelling : resolve(next);
  }

  /** The spellings that nothing has asked about. */
  List<String> unused() {
    return List.copyOf(unused.values());
  }

  private String next(String name) {
    return names.getOrDefault(Text.fold(name), name);
  }

  private void add(Row row) {
    List<String> cells = row.filled();
    if (cells.isEmpty()
        || row.number() == 0
        || cells.get(0).startsWith("#")
        || (names.isEmpty() && (cells.size() == 1 || HEADINGS.contains(Text.key(cells.get(0)))))) {
      return;
    }
    if (names.isEmpty() && cells.size() == 2 && HEADINGS.contains(Text.key(cells.get(1)))) {
      nameFirst = true;
      return;
    }
    if (nameFirst && cells.size() == 2) {
      cells = List.of(cells.get(1), cells.get(0));
    }
    if (cells.size() != 2 || cells.get(1).length() > LineName.MAX_LENGTH) {
      throw new InputException(
          "%s: %s is not an alias. Give two cells, a spelling and a name of at most %d characters, and quote any that holds a comma."
              .formatted(row.place(), Text.quote(String.join(", ", cells)), LineName.MAX_LENGTH));
    }
    String key = Text.fold(cells.get(0));
    String earlier = names.put(key, cells.get(1));
    if (earlier != null && !earlier.equalsIgnoreCase(cells.get(1))) {
      throw new InputException(
          "%s: %s is already an alias of %s. Remove one of the two rows."
              .formatted(row.place(), Text.quote(cells.get(0)), Text.quote(earlier)));
    }
    unused.put(key, cells.get(0));
  }
}
