package io.cascadeadvisor.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A transmission line. Its name identifies it; the rest is what a log or an event happens to say.
 *
 * @param buses its ends: two as a rule, three for a three-terminal circuit, none where unknown
 * @param districts the maintenance districts that it crosses
 */
public record Line(
    String name,
    List<String> buses,
    @Nullable Double kv,
    @Nullable Double miles,
    List<String> districts) {

  public Line {
    buses = List.copyOf(buses);
    districts = List.copyOf(districts);
  }

  /** A line of which only the name is known. */
  public static Line named(String name) {
    return new Line(name, List.of(), null, null, List.of());
  }
}
