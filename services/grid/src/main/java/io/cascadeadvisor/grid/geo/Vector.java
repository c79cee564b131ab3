package io.cascadeadvisor.grid.geo;

/** A vector in space. One of length 1 is a place on the sphere, where lengths are in radians. */
record Vector(double x, double y, double z) {
  static final double EARTH_RADIUS_KM = 6371.0088;

  static Vector of(Place place) {
    double latitude = Math.toRadians(place.latitude());
    double longitude = Math.toRadians(place.longitude());
    return new Vector(
        Math.cos(latitude) * Math.cos(longitude),
        Math.cos(latitude) * Math.sin(longitude),
        Math.sin(latitude));
  }

  Place place() {
    return new Place(
        Math.toDegrees(Math.atan2(z, Math.hypot(x, y))), Math.toDegrees(Math.atan2(y, x)));
  }

  double dot(Vector other) {
    return x * other.x + y * other.y + z * other.z;
  }

  Vector cross(Vector other) {
    return new Vector(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  Vector plus(Vector other) {
    return new Vector(x + other.x, y + other.y, z + other.z);
  }

  Vector times(double factor) {
    return new Vector(factor * x, factor * y, factor * z);
  }

  double length() {
    return Math.sqrt(dot(this));
  }

  Vector unit() {
    return times(1 / length());
  }

  double radiansTo(Vector other) {
    return Math.atan2(cross(other).length(), dot(other));
  }

  /** A unit vector at right angles to this one: east, anywhere but at a pole. */
  Vector east() {
    return x == 0 && y == 0 ? new Vector(0, 1, 0) : new Vector(-y, x, 0).unit();
  }
}
