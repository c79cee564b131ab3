package io.cascadeadvisor.grid.geo;

import io.cascadeadvisor.grid.Branch;
import io.cascadeadvisor.grid.GridCase;
import io.cascadeadvisor.grid.network.Network;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Where a grid's branches in service run. Each is taken to run straight between its buses. */
public final class Routes {
  private static final double MAX_LENGTH_KM = 3_000;

  private final List<Corridor> corridors = new ArrayList<>();
  private final Projection projection;

  /** Refuses coordinates that leave out an end of a branch, or that no line could join. */
  public Routes(Network network, Coordinates coordinates) {
    GridCase grid = network.grid();
    Map<Set<Place>, Corridor> byEnds = new LinkedHashMap<>();
    for (int index : network.branchesInService()) {
      Branch branch = grid.branches().get(index);
      Place from = coordinates.require(branch.fromBus(), grid);
      Place to = coordinates.require(branch.toBus(), grid);
      if (from.kmTo(to) > MAX_LENGTH_KM) {
        throw grid.fault(
            "branch %s would be %,.0f km long, and the limit is %,.0f. Check the coordinates of buses %d and %d."
                .formatted(
                    GridCase.branchName(index),
                    from.kmTo(to),
                    MAX_LENGTH_KM,
                    branch.fromBus(),
                    branch.toBus()));
      }
      byEnds
          .computeIfAbsent(
              Set.copyOf(List.of(from, to)), ends -> new Corridor(from, to, new ArrayList<>()))
          .branches()
          .add(index);
    }
    if (byEnds.isEmpty()) {
      throw grid.fault("no branch is in service. Set the status of some to 1.");
    }
    byEnds
        .values()
        .forEach(c -> corridors.add(new Corridor(c.from(), c.to(), List.copyOf(c.branches()))));
    projection = new Projection(places());
  }

  public List<Corridor> corridors() {
    return List.copyOf(corridors);
  }

  /** The distinct ends of the corridors. */
  public List<Place> places() {
    return corridors.stream().flatMap(c -> Stream.of(c.from(), c.to())).distinct().toList();
  }

  public Projection projection() {
    return projection;
  }
}
