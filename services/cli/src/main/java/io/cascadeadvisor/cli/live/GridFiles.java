package io.cascadeadvisor.cli.live;

import io.cascadeadvisor.core.InputException;
import io.cascadeadvisor.scorer.scoring.ModelShelf;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads options of the form {@code [GRID=]FILE}. */
final class GridFiles {
  private GridFiles() {}

  /**
   * The files by grid, with {@link ModelShelf#ANY_GRID} for all. One value may hold several lines.
   */
  static Map<String, Path> parse(String option, List<String> given) {
    Map<String, Path> files = new TreeMap<>();
    for (String value : given.stream().flatMap(String::lines).toList()) {
      int equals = Files.exists(Path.of(value)) ? -1 : value.indexOf('=');
      String grid = equals <= 0 ? ModelShelf.ANY_GRID : value.substring(0, equals).strip();
      if (files.put(grid, Path.of(value.substring(equals + 1))) != null) {
        throw new InputException(
            "%s is given twice for %s. Give each grid one, as GRID=FILE."
                .formatted(option, spoken(grid)));
      }
    }
    return files;
  }

  static String spoken(String grid) {
    return grid.equals(ModelShelf.ANY_GRID) ? "all grids" : "grid " + grid;
  }
}
