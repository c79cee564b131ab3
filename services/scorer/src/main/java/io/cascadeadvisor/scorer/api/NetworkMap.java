package io.cascadeadvisor.scorer.api;

import io.cascadeadvisor.core.Line;
import io.cascadeadvisor.core.LineName;
import io.cascadeadvisor.grid.Branch;
import io.cascadeadvisor.grid.geo.Place;
import io.cascadeadvisor.models.Model;
import io.cascadeadvisor.models.plan.LiveGrid;
import io.cascadeadvisor.scorer.pipeline.Pipeline;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a grid's network, for drawing it.
 *
 * @param places the buses whose coordinates are known
 */
record NetworkMap(List<MappedLine> lines, List<BusPlace> places) {
  /**
   * A line, or one section of it: each section has the whole line's name.
   *
   * @param buses its ends; none where they are unknown
   */
  record MappedLine(String name, List<String> buses, @Nullable Double kv) {
    static MappedLine of(Line line) {
      Line whole = LineName.complete(line);
      return new MappedLine(whole.name(), whole.buses(), whole.kv());
    }
  }

  /** Where a bus is, in degrees. */
  record BusPlace(String bus, double latitude, double longitude) {}

  /** The network of the grid's case or, without one, the lines that its model has seen. */
  static NetworkMap of(Pipeline pipeline, String grid) {
    LiveGrid live = pipeline.cases().of(grid);
    if (live != null) {
      return of(live);
    }
    Model model = pipeline.models().of(grid);
    List<Line> lines = model == null ? List.of() : model.lines();
    return new NetworkMap(lines.stream().map(MappedLine::of).toList(), List.of());
  }

  private static NetworkMap of(LiveGrid live) {
    List<MappedLine> lines = new ArrayList<>();
    Map<String, BusPlace> places = new LinkedHashMap<>();
    for (int index : live.network().branchesInService()) {
      Branch branch = live.network().grid().branches().get(index);
      List<String> ends = new ArrayList<>();
      for (int number : List.of(branch.fromBus(), branch.toBus())) {
        String bus = Objects.requireNonNullElse(live.names().bus(number), String.valueOf(number));
        Place place = live.coordinates() == null ? null : live.coordinates().find(number);
        ends.add(bus);
        if (place != null) {
          places.putIfAbsent(bus, new BusPlace(bus, place.latitude(), place.longitude()));
        }
      }
      String name = live.names().line(index);
      lines.add(new MappedLine(name, ends, LineName.parse(name).kv()));
    }
    return new NetworkMap(lines, List.copyOf(places.values()));
  }
}
