package io.cascadeadvisor.grid.geo;

import java.util.Collection;

/** The Earth as seen from far above one place. No distance comes out longer than it is. */
public final class Projection {
  private final Vector east;
  private final Vector north;

  /** Looks down on the middle of these places. */
  public Projection(Collection<Place> places) {
    Vector sum = places.stream().map(Vector::of).reduce(new Vector(0, 0, 0), Vector::plus);
    Vector centre = Vector.of(sum.place());
    east = centre.east();
    north = centre.cross(east);
  }

  public double eastKm(Place place) {
    return eastKm(Vector.of(place));
  }

  public double northKm(Place place) {
    return northKm(Vector.of(place));
  }

  double eastKm(Vector point) {
    return Vector.EARTH_RADIUS_KM * east.dot(point);
  }

  double northKm(Vector point) {
    return Vector.EARTH_RADIUS_KM * north.dot(point);
  }
}
