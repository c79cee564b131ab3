package io.cascadeadvisor.grid.geo;

/** A point on the Earth, in decimal degrees north and east. */
public record Place(double latitude, double longitude) {
  /** The great-circle distance. */
  public double kmTo(Place other) {
    return Vector.EARTH_RADIUS_KM * Vector.of(this).radiansTo(Vector.of(other));
  }

  /** Whether these can be a latitude and a longitude. */
  public static boolean exists(double latitude, double longitude) {
    return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180;
  }
}
