package io.cascadeadvisor.grid.geo;

/** A point on the Earth, in decimal degrees north and east. */
public record Place(double latitude, double longitude) {
  /** Whether these can be a latitude and a longitude. */
  public static boolean exists(double latitude, double longitude) {
    return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180;
  }
}
