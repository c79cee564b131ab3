package io.cascadeadvisor.grid.geo;

/**
 * The places within a radius of a corridor: a disc around each end, and a strip between them.
 *
 * <p>On a sphere, each of the six edges is a circle, and the side of it that counts is that of the
 * points x with {@code normal . x >= level}. One kind of test so serves them all.
 */
final class Hippodrome {
  /** Discs 0 and 1, the strip's sides 2 and 3, and its ends 4 and 5. */
  private static final int DISCS = 0b000011;

  private static final int STRIP = 0b111100;

  /** Ends closer than this, 6 mm, give the strip no direction. */
  private static final double LEAST_RADIANS = 1e-9;

  final Vector from;
  final Vector to;
  final double lengthRadians;
  final Vector[] normals;
  final double[] levels;

  Hippodrome(Corridor corridor, double radians) {
    from = Vector.of(corridor.from());
    to = Vector.of(corridor.to());
    lengthRadians = from.radiansTo(to);
    double cos = Math.cos(radians);
    double sin = Math.sin(radians);
    if (lengthRadians < LEAST_RADIANS) {
      normals = new Vector[] {from};
      levels = new double[] {cos};
    } else {
      // The difference is exact, so a short corridor's pole keeps its digits.
      Vector pole = from.cross(to.plus(from.times(-1))).unit();
      normals = new Vector[] {from, to, pole, pole.times(-1), pole.cross(from), to.cross(pole)};
      levels = new double[] {cos, cos, -sin, -sin, 0, 0};
    }
  }

  boolean hasStrip() {
    return normals.length > 1;
  }

  /** The axis of the corridor's great circle, about which it runs anticlockwise. */
  Vector pole() {
    return normals[2];
  }

  boolean contains(Vector point) {
    int sides = 0;
    for (int edge = 0; edge < normals.length; edge++) {
      sides |= normals[edge].dot(point) >= levels[edge] ? 1 << edge : 0;
    }
    return contains(sides);
  }

  /** Whether a point is inside, given a bit for each edge that it is on the inner side of. */
  static boolean contains(int sides) {
    return (sides & DISCS) != 0 || (sides & STRIP) == STRIP;
  }
}
