package io.cascadeadvisor.scorer.physics;

import io.cascadeadvisor.core.tracking.Revision;
import io.cascadeadvisor.models.plan.LiveGrid;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The case that serves each grid. Any thread may ask. */
public record CaseShelf(Map<String, LiveGrid> byGrid) {
  /** Stands for every grid that has no case of its own. */
  public static final String ANY_GRID = "*";

  public static final CaseShelf EMPTY = new CaseShelf(Map.of());

  public CaseShelf {
    byGrid = Map.copyOf(byGrid);
  }

  /** The grid's own case, or else the one for every grid, or else null. */
  public @Nullable LiveGrid of(String grid) {
    return byGrid.getOrDefault(grid, byGrid.get(ANY_GRID));
  }

  /** Whether plans follow a revision of this status in this grid. */
  public boolean plans(String grid, Revision.Status status) {
    return status == Revision.Status.OPEN && of(grid) != null;
  }
}
