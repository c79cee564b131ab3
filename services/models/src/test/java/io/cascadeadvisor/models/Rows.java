package io.cascadeadvisor.models;

import io.cascadeadvisor.core.CascadeRow;
import io.cascadeadvisor.core.GroupingRule;
import io.cascadeadvisor.core.Situation;
import java.util.Arrays;
import java.util.List;

/** Terse cascades for tests, written as "A B | C". */
public final class Rows {
  private Rows() {}

  public static CascadeRow row(String sketch) {
    return CascadeRow.of(
        Arrays.stream(sketch.split(" \\| ")).map(names -> List.of(names.split(" "))).toList());
  }

  public static Situation situation(String sketch) {
    return Situation.of(row(sketch));
  }

  public static Training training(String... sketches) {
    return Training.ofRows(Arrays.stream(sketches).map(Rows::row).toList(), GroupingRule.STANDARD);
  }

  /** Five cascades among four lines, small enough to work through by hand. */
  public static Training workedExample() {
    return training("A | B C | D", "A B | C", "A", "C | D | B | D", "B");
  }
}
