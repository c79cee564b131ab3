package io.cascadeadvisor.grid.geo;

import java.util.List;

/**
 * The great-circle arc between two places, and the branches that run along it. A transformer's has
 * no length.
 *
 * @param branches their indices in the case
 */
public record Corridor(Place from, Place to, List<Integer> branches) {}
