package io.cascadeadvisor.logs.lines;

import io.cascadeadvisor.core.Line;

/** A line as some rows describe it. Rows that agree share one, so a long log holds few. */
public final class Mention {
  final Line written;
  final boolean namedByBuses;
  long rows;
  Line settled;

  Mention(Line written, boolean namedByBuses) {
    this.written = written;
    this.namedByBuses = namedByBuses;
    settled = written;
  }

  /** Counts one more row, towards the choice of a spelling. */
  public Mention counted() {
    rows++;
    return this;
  }

  /** The line; in its final spelling and with its buses once the {@link Catalog} is settled. */
  public Line line() {
    return settled;
  }
}
